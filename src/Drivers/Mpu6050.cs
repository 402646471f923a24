using System;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// The MPU6050 and the chips sold under its name, at either address. Call <see cref="Read"/> in a loop: it finds
    /// the chip, drains its FIFO, and recovers by itself from bus errors, overflows, brown-outs and unplugging.
    /// It is an <see cref="Imu"/> that looks for nothing else.
    /// </summary>
    public sealed class Mpu6050 : ISampleSource
    {
        private readonly Imu _imu;

        /// <summary>
        /// Creates a driver with the default settings. Nothing goes over the bus until the first read.
        /// </summary>
        public Mpu6050(IRegisterBus bus, IClock clock)
            : this(bus, clock, new Mpu6050Settings()) { }

        /// <summary>Creates a driver. Nothing goes over the bus until the first read.</summary>
        public Mpu6050(IRegisterBus bus, IClock clock, Mpu6050Settings settings)
        {
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));
            _imu = new Imu(bus, clock, settings.Shared, ImuCatalogue.MpuOnly());
        }

        /// <inheritdoc/>
        public string Chip => _imu.Chip;

        /// <inheritdoc/>
        public string? Problem => _imu.Problem;

        /// <inheritdoc/>
        public double SampleRateHertz => _imu.SampleRateHertz;

        /// <inheritdoc/>
        public bool IsPolling => _imu.IsPolling;

        /// <inheritdoc/>
        public int LongestWaitMicroseconds => _imu.LongestWaitMicroseconds;

        /// <inheritdoc/>
        public FaultCounts Faults => _imu.Faults;

        /// <inheritdoc/>
        public void Read(SampleBatch batch) => _imu.Read(batch);

        /// <inheritdoc/>
        public void FillIn(EstimatorSettings settings) => _imu.FillIn(settings);

        /// <inheritdoc/>
        public bool TryLowerRate() => _imu.TryLowerRate();
    }
}
