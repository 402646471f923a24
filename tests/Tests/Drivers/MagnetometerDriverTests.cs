using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Drivers;

/// <summary>What every supported magnetometer must do.</summary>
public class MagnetometerDriverTests
{
    // It starts facing away from east, so that a relative heading cannot pass.
    private static readonly Motion Flight = new(
        t => Angles(0, 0, 130) * Motion.Flight.Attitude(t),
        t => Angles(0, 0, 130).Rotate(Motion.Flight.Acceleration!(t))
    );

    public enum Mishap
    {
        Unplugged,
        Saturated,
        Reset,
        Frozen,
    }

    private static void AssertTrueHeading(IEnumerable<AttitudeFrame> frames) => Assert.All(frames, frame =>
        {
            Near(Flight.Attitude(frame.TimeSeconds), frame.Attitude, 2);
            Assert.Equal(
                AttitudeStatus.MagneticHeading,
                frame.Status & (AttitudeStatus.MagneticHeading | AttitudeStatus.MagneticDisturbance)
            );
        });

    [Theory]
    [ClassData(typeof(EveryMagnetometer))]
    public void WithEveryImuItGivesATrueHeading(MagnetometerModel magnetometer)
    {
        foreach (ImuModel model in Enum.GetValues<ImuModel>())
        {
            var rig = new Rig(model, Flight, magnetometer: magnetometer);
            rig.Bus.IsMagnetometerBehindChip = model is ImuModel.Mpu6050 or ImuModel.Mpu9250;
            AssertTrueHeading(rig.Run(40).Frames[200..]);
            Assert.Equal(magnetometer.ToString().ToUpperInvariant(), rig.Decoder.Info!.Magnetometer);
            Assert.Equivalent(new FaultCounts(), rig.Sensor.Faults);
            Assert.Empty(rig.Messages);
        }
    }

    [Theory]
    [ClassData(typeof(EveryMagnetometer))]
    public void UncalibratedItIsReportedButNotUsed(MagnetometerModel magnetometer)
    {
        var still = Motion.Still(Angles(20, -30, 70));
        Rig rig = new Rig(ImuModel.Mpu6050, still, magnetometer: magnetometer, isCalibrated: false).Run(9);
        SimulatedMagnetometer chip = rig.Bus.Magnetometer!;
        Vector3D sum = rig.Readings[^50..].Aggregate(Vector3D.Zero, (total, line) => total + line.MagneticField);
        Near(chip.Distortion.Transform(still.MagneticField(0)) + chip.HardIron, sum * (1.0 / 50), 0.4);
        Assert.DoesNotContain(rig.Frames, frame => frame.Status.HasFlag(AttitudeStatus.MagneticHeading));
        Assert.Equal(2, rig.Messages.Count);
        Assert.EndsWith("is not used until it has a calibration. Run orient calibrate.", rig.Messages[0]);
    }

    [Theory]
    [InlineData(Mishap.Unplugged, "has stopped answering")]
    [InlineData(Mishap.Saturated, "is saturated")]
    [InlineData(Mishap.Reset, null)]
    [InlineData(Mishap.Frozen, null)]
    public void AMishapIsFlaggedCountedAndLeavesTiltAndStreamAlone(Mishap mishap, string? message)
    {
        List<AttitudeFrame> without = new Rig(ImuModel.Mpu9250, Flight).Run(30).Frames;
        foreach (MagnetometerModel magnetometer in Enum.GetValues<MagnetometerModel>())
        {
            Rig rig = new Rig(ImuModel.Mpu9250, Flight, magnetometer: magnetometer).Run(10);
            SimulatedMagnetometer chip = rig.Bus.Magnetometer!;
            Vector3D iron = chip.HardIron;
            rig.Bus.IsMagnetometerPlugged = mishap != Mishap.Unplugged;
            chip.HardIron = mishap == Mishap.Saturated ? new(6000, 0, 0) : iron;
            chip.IsFrozen = mishap == Mishap.Frozen;
            if (mishap == Mishap.Reset)
                chip.Reset();
            rig.Run(6).Bus.IsMagnetometerPlugged = true;
            (chip.HardIron, chip.IsFrozen) = (iron, false);
            rig.Run(14);

            Assert.Equivalent(new FaultCounts { MagnetometerFaults = 1 }, rig.Decoder.Info!.Faults);
            Assert.Contains(rig.Frames[500..700], frame => frame.Status.HasFlag(AttitudeStatus.MagneticDisturbance));
            if (message != null)
                Assert.Contains(message, Assert.Single(rig.Messages));
            AssertTrueHeading(rig.Frames[900..]);
            Assert.Equal(without.Count, rig.Frames.Count);
            Assert.All(without.Zip(rig.Frames), pair =>
                Assert.InRange(TiltDegrees(pair.First.Attitude, pair.Second.Attitude), 0, 0.01)
            );
        }
    }

    [Fact]
    public void BehindAChipThatResetsItComesBackThroughTheBypass()
    {
        var rig = new Rig(ImuModel.Mpu6050, Flight, magnetometer: MagnetometerModel.Qmc5883p);
        rig.Bus.IsMagnetometerBehindChip = true;
        rig.Run(6).Chip.Reset();
        rig.Run(4).Chip.Write(0x37, 0);
        AssertTrueHeading(rig.Run(8).Frames[^50..]);
        Assert.Equal((1, 1), (rig.Sensor.Faults.Resets, rig.Sensor.Faults.MagnetometerFaults));
    }

    [Fact]
    public void OneThatIsCalibratedButMissingIsSaidToBeAndTakenWhenItComes()
    {
        var rig = new Rig(ImuModel.Icm42688, Flight, magnetometer: MagnetometerModel.Hmc5883l);
        rig.Bus.IsMagnetometerPlugged = false;
        Assert.Equal("The magnetometer is calibrated but missing. Check its wiring.", rig.Run(9).Messages[^1]);
        Assert.Null(rig.Decoder.Info!.Magnetometer);
        rig.Bus.IsMagnetometerPlugged = true;
        AssertTrueHeading(rig.Run(12).Frames[^50..]);
    }

    [Fact]
    public void ItIsLeftAloneIfNotWanted()
    {
        var rig = new Rig(ImuModel.Mpu6050, Flight, new() { FindMagnetometer = false }, MagnetometerModel.Qmc5883l);
        Assert.Null(rig.Run(5).Decoder.Info!.Magnetometer);
        Assert.Empty(rig.Messages);
    }

    [Fact]
    public void ALoopOfOnesOwnGetsEachFieldOnce()
    {
        var clock = new SimulatedClock();
        var still = Motion.Still(Angles(10, 40, -100));
        var bus = new SimulatedBus(clock, Parts.Create(ImuModel.Lsm6dsr, clock, still))
        {
            Magnetometer = Parts.Create(MagnetometerModel.Qmc5883l, clock, still.MagneticField),
        };
        var settings = new ImuSettings();
        bus.Magnetometer.Calibrate(settings.Calibration);
        var imu = new Imu(bus, clock, settings);
        var fields = new List<Vector3D>();
        for (var batch = new SampleBatch(16); clock.Seconds < 5; clock.Sleep(10))
        {
            imu.Read(batch);
            if (imu.TryGetMagneticField(out Vector3D field))
                fields.Add(field);
        }

        Assert.InRange(fields.Count, 38, 48);
        Assert.All(fields, field => Near(still.MagneticField(0), field, 1.5));
        Assert.Equal(("QMC5883L", null), (imu.Magnetometer, imu.MagnetometerProblem));
    }

    [Fact]
    public void RawSamplesCarryItsReadings()
    {
        var rig = new Rig(ImuModel.Mpu9250, Flight, null, MagnetometerModel.Ak8963, false, TextFormat.Samples);
        rig.Tracker.SendsReadings = false;
        SimulatedMagnetometer chip = rig.Run(12).Bus.Magnetometer!;
        List<SampleFrame> withField = rig.Samples.FindAll(sample => sample.HasMagneticField);
        Assert.InRange(withField.Count, 100, 115);
        Assert.All(withField, sample =>
            Near(
                chip.Distortion.Transform(Flight.MagneticField(sample.TimeSeconds)) + chip.HardIron,
                sample.MagneticField,
                3
            )
        );
    }

    // The firmware keeps its calibration from the driver in this format, whether it has one or not.
    [Fact]
    public void RawSamplesAskForNoCalibrationButNameAFault()
    {
        var rig = new Rig(ImuModel.Mpu9250, Flight, null, MagnetometerModel.Ak8963, false, TextFormat.Samples);
        Assert.Empty(rig.Run(9).Messages);
        rig.Bus.IsMagnetometerPlugged = false;
        Assert.Contains("has stopped answering", Assert.Single(rig.Run(6).Messages));
    }
}
