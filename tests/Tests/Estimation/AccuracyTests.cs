using Accuracy;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Estimation;

public class AccuracyTests
{
    private static readonly Lazy<Trial[]> Loaded = new(() => Trial.LoadAll(Paths.Shared("broad")));

    private static readonly Lazy<VehicleSet[]> Vehicles = new(() => VehicleSet.LoadAll(Paths.Shared("vehicles"))),
        Flights = new(() => VehicleSet.LoadAll(Paths.Shared("flights")));

    private static Trial[] Trials => Loaded.Value;

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(6)]
    public void ItBeatsVqfOnBroad(int batchSize)
    {
        Score[] six = [.. Trials.Select(trial => Runs.Direct(trial, false, batchSize: batchSize))];
        Assert.Equal(14, six.Length);
        Assert.InRange(six.Average(score => score.Inclination), 0, 0.64);
        Assert.InRange(six.Average(score => score.HeadingDrift), 0, 5.6);
        Assert.InRange(Trials.Average(trial => Runs.Direct(trial, true, batchSize: batchSize).Total), 0, 2.05);
    }

    [SkippableTheory]
    [ClassData(typeof(EveryImu))]
    public void TheFirmwareIsAsAccurateThroughEveryChip(ImuModel model) =>
        Assert.InRange(
            Trials.Average(trial => Runs.Firmware(trial, LowPass.Hz20, Trial.DelaySeconds, model).Inclination),
            0,
            0.65
        );

    [SkippableFact]
    public void ItBeatsVqfOnVehicles()
    {
        VehicleSet[] sets = Vehicles.Value;
        Assert.Equal(8, sets.Length);
        IEnumerable<Rivalry> WithSetting(Vehicle vehicle) =>
            sets.Where(set => set.Vehicle == vehicle).Select(set => set.InclinationAs(vehicle));
        Hold([.. sets.Select(set => set.Inclination)], 0.72, 1.1);
        Hold([.. sets.Select(set => set.Heading)], 0.85, 1.3);
        Hold([.. WithSetting(Vehicle.Multirotor)], 0.58, 0.9);
        Hold([.. WithSetting(Vehicle.Wheeled)], 0.40, 0.9);
        Assert.InRange(sets.Single(set => set.Name == "nexus5").Total.Ours, 0, 10.39);
    }

    [SkippableFact]
    public void ItBeatsVqfOutdoors()
    {
        VehicleSet[] sets = Flights.Value;
        VehicleSet[] multirotors = [.. sets.Where(set => set.Vehicle == Vehicle.Multirotor)];
        Hold([.. sets.Where(set => set.HasField).Select(set => set.Total)], 0.6, 1);
        Hold([.. multirotors.Select(set => set.InclinationAs(Vehicle.Multirotor))], 0.55, 1);
        Assert.All(multirotors, set =>
            Assert.InRange(set.InclinationAs(Vehicle.Multirotor).Ours, 0, set.Inclination.Ours)
        );
        Hold(
            [.. sets.Where(set => set.Vehicle == Vehicle.Wing).Select(set => set.InclinationAs(Vehicle.Wing))],
            0.28,
            0.5
        );
    }

    [SkippableFact]
    public void NoRecordingStepsAndTheTiltsUncertaintyFits()
    {
        VehicleSet[] sets = [.. Vehicles.Value, .. Flights.Value];
        Accuracy.Outcome[] outcomes = [.. sets.SelectMany(set => set.UsualSetups.Select(setup => set[setup]))];
        Assert.InRange(outcomes.Max(outcome => outcome.WorstStep), 1, 15);
        Assert.InRange(outcomes.Max(outcome => outcome.MostResets), 0, 1);
        Assert.InRange(outcomes.Average(outcome => outcome.TiltCover.Share), 0.92, 1);
        Assert.All(outcomes, outcome => Assert.InRange(outcome.TiltCover.Share, 0.75, 1));
        Assert.InRange(outcomes.Average(outcome => outcome.TiltCover.Width), 1, 2.5);
        Assert.InRange(outcomes.Average(outcome => outcome.HeadingCover.Share), 0.92, 1);
    }

    [SkippableFact]
    public void TheSmootherBeatsOfflineVqfAndTheCausalResult()
    {
        VehicleSet[] sets = [.. Vehicles.Value, .. Flights.Value];
        Assert.InRange(VehicleSet.GeometricMean(sets.Select(set => set.SmoothedAs(set.Vehicle))), 0, 0.7);
        Assert.All(sets, set =>
            Assert.InRange(set.SmoothedAs(set.Vehicle).Ours, 0, set.InclinationAs(set.Vehicle).Ours)
        );
    }

    [SkippableFact]
    public void ALargeOffsetCostsUnderFivePercent()
    {
        Score[] plain = [.. Trials.Select(trial => Runs.Direct(trial, true))],
            offset = [.. Trials.Select(trial => Runs.Direct(trial, true, Runs.LargeOffset))];
        Assert.InRange(offset.Average(score => score.Inclination) / plain.Average(score => score.Inclination), 0, 1.05);
        Assert.InRange(offset.Average(score => score.Total) / plain.Average(score => score.Total), 0, 1.05);
    }

    [SkippableFact]
    public void RegisterBytesToDecodedFramesAgreeWithADoublePrecisionIntegration() => Assert.All(Trials, trial =>
        {
            var clock = new SimulatedClock();
            var chip = new SimulatedChip(clock, trial.ToRecording());
            chip.Element.HasLowPass = false;
            chip.Element.GyroOffset = default;
            var tap = new FifoTap(new SimulatedBus(clock, chip));
            var sensor = new Mpu6050(tap, clock, new Mpu6050Settings { SampleRateHertz = 250 });
            var batch = new SampleBatch(32);
            var integrator = new GyroIntegrator();
            var encoder = new LineEncoder();
            var decoder = new StreamDecoder();
            var reference = new RungeKutta();
            double worst = 0;
            for (int frame = 0; clock.Seconds < trial.Length / trial.RateHertz; clock.Sleep(20))
            {
                sensor.Read(batch);
                if (batch.Count == 0)
                    continue;
                integrator.Update(batch);
                Rotation q = integrator.Attitude;
                foreach (char character in encoder.EncodeAttitude(clock.Microseconds, frame++, 0, q.W, q.X, q.Y, q.Z))
                    decoder.Push((byte)character);
                while (tap.Rates.TryDequeue(out Vector3D rate))
                    reference.Advance(rate, batch.StepSeconds);
                worst = Math.Max(
                    worst,
                    DegreesBetween(Rotation.CreateFromQuaternion(reference.Attitude), decoder.Frame.Attitude)
                );
            }

            Assert.InRange(worst, 1e-9, 0.05);
        });

    private static void Hold(Rivalry[] scores, double mean, double worst)
    {
        Assert.InRange(VehicleSet.GeometricMean(scores), 0, mean);
        Assert.All(scores, score => Assert.InRange(score.Ratio, 0, worst));
    }

    /// <summary>Reads the gyroscope out of the FIFO's bytes on their way to the driver.</summary>
    private sealed class FifoTap(IRegisterBus bus) : IRegisterBus
    {
        public Queue<Vector3D> Rates { get; } = [];

        public bool TryWrite(int address, byte registerNumber, byte value) =>
            bus.TryWrite(address, registerNumber, value);

        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            bool isRead = bus.TryRead(address, firstRegister, buffer, count);
            double Rate(int at) =>
                System.Buffers.Binary.BinaryPrimitives.ReadInt16BigEndian(buffer.AsSpan(at)) / 16.4 * Degree;
            for (int i = 0; firstRegister == 0x74 && i < count; i += 14)
                Rates.Enqueue(new Vector3D(Rate(i + 8), Rate(i + 10), Rate(i + 12)));
            return isRead;
        }
    }

    /// <summary>
    /// dq/dt = q w / 2 by the classical fourth-order method, with each sample as the mean of a rate that changes
    /// linearly.
    /// </summary>
    private sealed class RungeKutta
    {
        private Vector3D? _previous;

        public Quaternion Attitude { get; private set; } = Quaternion.Identity;

        public void Advance(Vector3D mean, double step)
        {
            Vector3D change = mean - (_previous ?? mean);
            Quaternion Slope(Quaternion q, double share) =>
                q * new Quaternion(0, mean + change * (share - 0.5)) * (step / 2);
            Quaternion a = Slope(Attitude, 0),
                b = Slope(Attitude + a * 0.5, 0.5),
                c = Slope(Attitude + b * 0.5, 0.5),
                d = Slope(Attitude + c, 1);
            Attitude = (Attitude + (a + (b + c) * 2 + d) * (1.0 / 6)).Normalized();
            _previous = mean;
        }
    }
}
