using System;
using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace Soak
{
    public enum Trouble
    {
        FailedTransfers,
        TimedOutTransfers,
        BrokenBurst,
        RepeatedByte,
        Unplugged,
        Stall,
        SlippedByte,
        Frozen,
        BrownOut,
    }

    /// <summary>
    /// The firmware's loop with faults injected, under watch: it throws if a promise about faults is broken. The sensor
    /// lies tilted and swings slowly about the vertical, so a sample that is misaligned, mis-scaled or stale stands
    /// out.
    /// </summary>
    public sealed class TroubledBoard : ISampleSource, ISignal
    {
        private const double Degree = 3.14159265358979323846 / 180,
            UpX = 0.48,
            UpY = -0.6,
            UpZ = 0.64,
            Gravity = 9.80665,
            SettlingSeconds = 4;

        private readonly SimulatedClock _clock = new();
        private readonly SimulatedBus _bus;
        private readonly Imu _sensor;
        private readonly AttitudeTracker _tracker;
        private readonly StreamDecoder _decoder = new();
        private readonly Vector3D _up = new(UpX, UpY, UpZ),
            _offset = new Vector3D(4, -7, 2) * Degree;
        private readonly int _mostRepeats;
        private Vector3D _lastRate,
            _lastForce;
        private double _lastFrameAt;
        private int _random,
            _repeats;
        private bool _sawGap;

        public TroubledBoard(ImuModel model, int seed)
        {
            _random = seed;
            _mostRepeats = model is ImuModel.Mpu6050 or ImuModel.Mpu9250 ? 2 : 24;
            _bus = new SimulatedBus(_clock, Parts.Create(model, _clock, this, seed));
            _bus.Chip.ClockError = 0.02;
            _bus.Chip.Element.HasLowPass = false;
            _bus.Chip.Element.GyroOffset = _offset;
            _sensor = new Imu(_bus, _clock);
            _tracker = new AttitudeTracker(this, _clock, new EstimatorSettings(), 50) { SendsReadings = true };
            _tracker.AddTextOutput(TextFormat.Native, Receive, 921600);
            Run(SettlingSeconds);
        }

        public int FaultsInjected { get; private set; }

        public string Info => _decoder.Info!.ToString();

        public SimulatedImu SimulatedChip => _bus.Chip;

        public string Chip => _sensor.Chip;

        public string? Problem => _sensor.Problem;

        public double SampleRateHertz => _sensor.SampleRateHertz;

        public bool IsPolling => _sensor.IsPolling;

        public int LongestWaitMicroseconds => _sensor.LongestWaitMicroseconds;

        public FaultCounts Faults => _sensor.Faults;

        public void RunWithRandomFaults(double seconds, int meanSecondsBetween)
        {
            for (
                double end = _clock.Seconds + seconds;
                _clock.Seconds < end;
                Run(Next(2000 * meanSecondsBetween) / 1000.0)
            )
            {
                Inject((Trouble)Next((int)Trouble.BrownOut + 1), 0.5 + Next(2500) / 1000.0);
            }
        }

        /// <summary>A lasting fault lasts for the given time; the others strike once.</summary>
        public void Inject(Trouble trouble, double seconds)
        {
            SimulatedImu chip = _bus.Chip;
            long gaps = Faults.Gaps;
            double yaw = _tracker.Estimator.TotalYawTurns,
                started = _clock.Seconds;
            bool needsFifo = trouble is Trouble.BrokenBurst or Trouble.RepeatedByte or Trouble.SlippedByte;
            if (needsFifo && IsPolling)
                return;

            FaultsInjected++;
            _sawGap = false;
            _bus.Fault =
                trouble == Trouble.FailedTransfers ? BusFault.NotAcknowledged
                : trouble == Trouble.TimedOutTransfers ? BusFault.TimedOut
                : trouble == Trouble.BrokenBurst ? BusFault.BreakNextBurst
                : trouble == Trouble.RepeatedByte ? BusFault.RepeatByteInNextBurst
                : BusFault.None;
            _bus.IsPlugged = trouble != Trouble.Unplugged;
            chip.IsFrozen = trouble == Trouble.Frozen;
            if (trouble == Trouble.SlippedByte)
                chip.SlipByte();
            if (trouble == Trouble.BrownOut)
                chip.Reset();
            if (trouble == Trouble.Stall)
                _clock.Microseconds += (long)(seconds * 1e6);
            else
                Run(needsFifo || trouble == Trouble.BrownOut ? 0.03 : seconds);
            _bus.Fault = BusFault.None;
            _bus.IsPlugged = true;
            chip.IsFrozen = false;

            Run(0.95);
            Hold(_clock.Seconds - _lastFrameAt < 0.05, "the stream did not resume within a second");
            Hold(Faults.Gaps > gaps && _sawGap, "the gap was not counted and flagged");
            Hold((_tracker.Estimator.GyroOffset - _offset).Length < 0.3 * Degree, "the offset was lost");
            double turned = (_tracker.Estimator.TotalYawTurns - yaw) * 360,
                most = 10 * (_clock.Seconds - started) + 1;
            Hold(-most < turned && turned < most, "the heading jumped");
            Hold(
                _decoder.LostFrames + _decoder.DamagedLines + _decoder.Restarts == 0 && _sensor.SampleRateHertz >= 100,
                "the stream was harmed"
            );
        }

        public void Run(double seconds)
        {
            for (double end = _clock.Seconds + seconds; _clock.Seconds < end; )
                _tracker.Step();
        }

        public void FillIn(EstimatorSettings settings) => _sensor.FillIn(settings);

        public bool TryLowerRate() => _sensor.TryLowerRate();

        public void Read(double seconds, double[] values)
        {
            double rate = Swing(seconds);
            values[0] = rate * UpX;
            values[1] = rate * UpY;
            values[2] = rate * UpZ;
            values[3] = Gravity * UpX;
            values[4] = Gravity * UpY;
            values[5] = Gravity * UpZ;
        }

        public void Read(SampleBatch batch)
        {
            _sensor.Read(batch);
            for (int i = 0; i < batch.Count; i++)
            {
                Vector3D rate = batch.GetAngularRate(i),
                    force = batch.GetAcceleration(i);
                Hold(
                    (force - _up * Gravity).Length < 0.2
                        && (rate - _offset - _up * Swing(_clock.Seconds)).Length < 5 * Degree,
                    "a false sample got through"
                );

                // Six of a frame's seven values can repeat by chance, but only a quiet chip's do so for long.
                _repeats =
                    rate.X == _lastRate.X
                    && force.X == _lastForce.X
                    && (rate - _lastRate).Length + (force - _lastForce).Length == 0
                        ? _repeats + 1
                        : 0;
                Hold(_repeats <= _mostRepeats, "stale samples got through");
                _lastRate = rate;
                _lastForce = force;
            }
        }

        // In each 40 s: 8 still, then two triangles of rate that peak at 10 deg/s, there and back.
        private static double Swing(double seconds)
        {
            double t = seconds - 40 * (long)(seconds / 40) - 8;
            return t < 0
                ? 0
                : (
                    t < 8 ? t
                    : t < 24 ? 16 - t
                    : t - 32
                ) * (1.25 * Degree);
        }

        private void Receive(string line)
        {
            foreach (char character in line.ToCharArray())
            {
                if (_decoder.Push((byte)character) != LineKind.Attitude || _clock.Seconds < SettlingSeconds)
                    continue;
                AttitudeFrame frame = _decoder.Frame;
                _lastFrameAt = _clock.Seconds;
                _sawGap |= (frame.Status & AttitudeStatus.Gap) != 0;
                Hold(
                    _lastFrameAt - frame.TimeSeconds < 0.1 && frame.TimeSeconds - _lastFrameAt < 0.1,
                    "a frame has the wrong time"
                );
                Hold(
                    (frame.Status & AttitudeStatus.Ready) != 0
                        && (frame.Attitude.Rotate(_up) - Vector3D.UnitZ).Length < 1.5 * Degree,
                    "the tilt was lost"
                );
            }
        }

        private void Hold(bool promise, string otherwise)
        {
            if (!promise)
                throw new InvalidOperationException(
                    "At "
                        + _clock.Seconds.ToString("F3")
                        + " s, after "
                        + FaultsInjected.ToString()
                        + " faults, "
                        + otherwise
                        + "."
                );
        }

        private int Next(int limit)
        {
            _random = (int)(_random * 48271L % 2147483647);
            return _random % limit;
        }
    }
}
