using System;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Whichever supported motion sensor and magnetometer are on a bus. Call <see cref="Read"/> in a loop: it finds
    /// them, drains the FIFO, and recovers by itself from bus errors, overflows, brown-outs and unplugging.
    /// </summary>
    public sealed partial class Imu : ISampleSource
    {
        private const int Millisecond = 1000,
            Second = 1000000;
        private const int SlowestMillisecondsPerSample = 50;

        private readonly IClock _clock;
        private readonly ChipSetup _setup;
        private readonly SensorCalibration _calibration;
        private readonly ChipStarter _starter;
        private readonly FrameConverter _converter;
        private readonly FifoReader _fifo;
        private readonly FaultCounts _faults = new();

        // The chip that ran last. Until one has, an MPU6050 stands for it.
        private ImuChip _chip;

        /// <summary>
        /// Creates a driver with the default settings. Nothing goes over the bus until the first read.
        /// </summary>
        public Imu(IRegisterBus bus, IClock clock)
            : this(bus, clock, new ImuSettings()) { }

        /// <summary>Creates a driver. Nothing goes over the bus until the first read.</summary>
        public Imu(IRegisterBus bus, IClock clock, ImuSettings settings)
            : this(bus, clock, settings, ImuCatalogue.All()) { }

        internal Imu(IRegisterBus bus, IClock clock, ImuSettings settings, ImuCatalogue catalogue)
        {
            ArgumentNullException.ThrowIfNull(bus, nameof(bus));
            ArgumentNullException.ThrowIfNull(clock, nameof(clock));
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));
            settings.Validate();
            _calibration = settings.Calibration.Copy();
            _clock = clock;
            _setup = new ChipSetup(settings);
            _starter = new ChipStarter(bus, catalogue, _setup, settings.WiringHint);
            _chip = ImuCatalogue.Usual(bus, _setup);
            _converter = new FrameConverter(_chip, _calibration);
            _fifo = new FifoReader(bus, clock, _converter, _chip, settings.ReadsByClock);
            _magnetometer = settings.FindMagnetometer ? new MagnetometerKeeper(bus, _calibration, _faults) : null;
        }

        /// <inheritdoc/>
        public string Chip => _starter.Chip?.Name ?? "none";

        /// <inheritdoc/>
        public string? Problem => _starter.Problem ?? _problem;

        /// <summary>Null, unless the calibration is that of another chip and so is not used.</summary>
        public string? CalibrationProblem { get; private set; }

        /// <inheritdoc/>
        public double SampleRateHertz => (double)Second / StepMicroseconds;

        /// <inheritdoc/>
        public bool IsPolling => _isPolling;

        /// <inheritdoc/>
        public int LongestWaitMicroseconds => _longestWait;

        /// <inheritdoc/>
        public FaultCounts Faults => _faults;

        private int StepMicroseconds =>
            _isPolling && _chip.FrameMicroseconds < PollMicroseconds ? PollMicroseconds : _chip.FrameMicroseconds;

        /// <inheritdoc/>
        /// <remarks>The newest sample may wait for the next call: see <see cref="ImuSettings.ReadsByClock"/>.</remarks>
        public void Read(SampleBatch batch)
        {
            if (batch == null)
                throw new ArgumentNullException(nameof(batch));

            // SampleBatch.Clear, without the call.
            batch._gapSeconds = batch._count = 0;
            batch._isDamaged = false;
            long now = _clock.Microseconds;
            if (now >= _plainUntil)
            {
                ReadWithCare(batch, now);
                return;
            }

            Fetch outcome = _fifo.Read(batch, now);
            if (outcome == Fetch.Done)
                _deliveredAt = now;
            else
                Recover(outcome, batch, now);
        }

        /// <inheritdoc/>
        public void FillIn(EstimatorSettings settings)
        {
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));

            // A sample counts for the whole step that it ends, which wins back half a step. A polled one is half a
            // frame old.
            int age = _isPolling ? _chip.FrameMicroseconds : 0;
            double delay = _chip.DelaySeconds + (age - StepMicroseconds) / (2.0 * Second);
            const double Longest = EstimatorSettings.LongestDelaySeconds;
            settings.SensorDelaySeconds = delay < Longest ? delay : Longest;
            settings.GyroRangeRadiansPerSecond = _converter.GyroRangeRadiansPerSecond;
        }

        /// <inheritdoc/>
        public bool TryLowerRate()
        {
            int milliseconds = (2 * StepMicroseconds + Millisecond / 2) / Millisecond;
            if (milliseconds > SlowestMillisecondsPerSample)
                return false;
            _setup.SetRate(milliseconds);
            _chip.Plan();
            _starter.StartOver();
            Stop(null);
            return true;
        }
    }
}
