using NanoOrientation.Drivers;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Drivers;

public class Mpu6050Tests
{
    public static TheoryData<int, string, int> Chips =>
        new()
        {
            { 0x68, "MPU6050", 0x68 },
            { 0x68, "MPU6050", 0x69 },
            { 0x70, "MPU6500", 0x69 },
            { 0x71, "MPU9250", 0x68 },
            { 0x72, "clone-0x72", 0x69 },
            { 0x73, "MPU9255", 0x68 },
            { 0x98, "ICM20689-or-clone", 0x69 },
        };

    [Theory]
    [MemberData(nameof(Chips))]
    public void EveryChipIsFoundAndFollowed(int id, string name, int address)
    {
        var rig = new Rig(Motion.Flight, id: id);
        rig.Bus.Address = address;
        rig.Chip.ClockError = -0.004;
        rig.Run(30);
        Assert.Equal(
            (name, false, 0),
            (rig.Decoder.Info!.Chip, rig.Decoder.Info.IsPolling, rig.Decoder.Info.Faults.Gaps)
        );
        Assert.Empty(rig.Messages);
        Assert.All(rig.Frames[150..], frame => Near(Motion.Flight.Attitude(frame.TimeSeconds), frame.Attitude, 1.5));

        byte[] accelerometerLowPass = new byte[1];
        rig.Chip.Read(0x1D, accelerometerLowPass, 1);
        Assert.Equal(id == 0x68 ? 0 : 4, accelerometerLowPass[0]);
    }

    [Theory]
    [InlineData(GyroRange.Dps250, AccelerometerRange.G2, 1000, LowPass.Hz188, 250, 0.0019 - 0.0005)]
    [InlineData(GyroRange.Dps500, AccelerometerRange.G4, 250, LowPass.Hz188, 500, 0.0028 - 0.002)]
    [InlineData(GyroRange.Dps1000, AccelerometerRange.G8, 100, LowPass.Hz98, 1000, 0.0048 - 0.005)]
    [InlineData(GyroRange.Dps2000, AccelerometerRange.G16, 50, LowPass.Hz42, 2000, 0.0083 - 0.01)]
    [InlineData(GyroRange.Dps2000, AccelerometerRange.G16, 25, LowPass.Hz42, 2000, 0.0134 - 0.02)]
    [InlineData(GyroRange.Dps2000, AccelerometerRange.G16, 10, LowPass.Hz42, 2000, 0.0186 - 0.05)]
    public void RangesAndRatesGiveTrueUnits(
        GyroRange gyro,
        AccelerometerRange accelerometer,
        int hertz,
        LowPass lowPass,
        double fullScale,
        double delay
    )
    {
        Vector3D rate = new(4, -2, 0.5),
            force = new(-18, 3, 9);
        var settings = new Mpu6050Settings
        {
            GyroRange = gyro,
            AccelerometerRange = accelerometer,
            SampleRateHertz = hertz,
            LowPass = lowPass,
        };
        var rig = new Rig(new Recording([rate.X, rate.Y, rate.Z, force.X, force.Y, force.Z], 1), settings);
        rig.Chip.Element.Noise = 0.2;
        rig.Chip.Element.GyroOffset = default;
        double seconds = 0;
        rig.OnBatch = batch =>
        {
            seconds += batch.Count * batch.StepSeconds;
            Near(rate, batch.GetAngularRate(batch.Count - 1), 0.002);
            Near(force, batch.GetAcceleration(0), 0.06);
        };
        rig.Run(5);

        var filled = new EstimatorSettings();
        rig.Sensor.FillIn(filled);
        Assert.Equal(4.8, seconds, 0.15);
        Assert.Equal((hertz, 0), (rig.Sensor.SampleRateHertz, rig.Sensor.Faults.Gaps));
        Assert.Equal(delay, filled.SensorDelaySeconds, 1e-9);
        Assert.Equal(1, filled.GyroRangeRadiansPerSecond / Degree / fullScale, 0.002);
    }

    [Fact]
    public void TheCalibrationIsAppliedAsItsOwnMethodsApplyIt()
    {
        Vector3D rate = new(1, -2, 3),
            force = new(-5, 3, 9);
        var calibration = new SensorCalibration
        {
            AccelerometerOffset = new(0.7, -0.5, 0.3),
            AccelerometerScale = new(1.03, 0.97, 1.1),
            GyroScale = new(0.9, 1.02, 1.05),
        };
        var rig = new Rig(
            new Recording([rate.X, rate.Y, rate.Z, force.X, force.Y, force.Z], 1),
            new Mpu6050Settings { Calibration = calibration }
        );
        rig.Chip.Element.Noise = 0;
        rig.Chip.Element.GyroOffset = default;
        (Vector3D Rate, Vector3D Force) seen = default;
        rig.OnBatch = batch => seen = (batch.GetAngularRate(0), batch.GetAcceleration(0));
        rig.Run(1);
        Near(new Vector3D(0.9, -2.04, 3.15), calibration.CorrectAngularRate(rate));
        Near(new Vector3D(-5.7 * 1.03, 3.5 * 0.97, 8.7 * 1.1), calibration.CorrectAcceleration(force));
        Near(calibration.CorrectAngularRate(rate), seen.Rate, 0.001);
        Near(calibration.CorrectAcceleration(force), seen.Force, 0.003);
    }

    [Theory]
    [InlineData(340000, 80)]
    [InlineData(100000, 3)]
    public void ALatePollOrASmallBatchLosesNothing(int lateMicroseconds, int capacity)
    {
        // The gyroscope reads the time, so each sample shows where it belongs.
        var rig = new Rig(new Recording([0, 0, 0, 0, 0, G, 30, 0, 0, 0, 0, G], 0.25));
        var batch = new SampleBatch(capacity);
        var rates = new List<double>();
        for (int i = 0; rig.Clock.Seconds < 3; i++)
        {
            rig.Sensor.Read(batch);
            rates.AddRange(Enumerable.Range(0, batch.Count).Select(n => batch.GetAngularRate(n).X));
            rig.Clock.Microseconds += i == 60 ? lateMicroseconds : 10000;
        }

        Assert.InRange(rates.Count, 550, 560);
        Assert.All(rates.Zip(rates.Skip(1)), pair => Assert.Equal(7.5 * 0.005, pair.Second - pair.First, 0.005));
        Assert.Equivalent(new NanoOrientation.Telemetry.FaultCounts(), rig.Sensor.Faults);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(-0.02)]
    [InlineData(0.001)]
    public void AFullTurnReadsRightWithTheChipsClockOff(double error)
    {
        var rig = new Rig(new Motion(t => Angles(0, 0, 360 * Motion.Ramp(t, 2.5, 5.5))));
        rig.Chip.ClockError = error;
        Assert.Equal(360, rig.Run(6).Estimator.TotalYawTurns * 360, 1.0);

        // The last step slept for 20 ms, and left one frame in the FIFO.
        Assert.Equal(rig.Run(30).Clock.Seconds - 0.025, rig.Frames[^1].TimeSeconds, 0.006);
    }

    [Theory]
    [InlineData(FifoDefect.StaysEmpty)]
    [InlineData(FifoDefect.ShortFrames)]
    public void AFifoThatMisbehavesIsGivenUpForPolling(FifoDefect defect)
    {
        var rig = new Rig(Motion.Flight, id: 0x72);
        rig.Chip.FifoDefect = defect;
        rig.Chip.ClockError = 0.013;
        rig.Run(19);
        Assert.Equal(
            (true, 100, 50),
            (rig.Decoder.Info!.IsPolling, rig.Decoder.Info.SampleRateHertz, rig.Decoder.Info.OutputRateHertz)
        );
        Assert.InRange(rig.Frames[0].TimeSeconds, 0, 1);
        Assert.All(rig.Frames[150..], frame => Near(Motion.Flight.Attitude(frame.TimeSeconds), frame.Attitude, 1.5));

        Assert.True(rig.Run(30).Sensor.IsPolling);
        Assert.Equal(4, rig.Sensor.Faults.FifoErrors);
        rig.Chip.FifoDefect = FifoDefect.None;
        Assert.False(rig.Run(60).Sensor.IsPolling);
    }

    [Fact]
    public void AnUnknownChipIsNamedAndLeftAloneUnlessWanted()
    {
        Rig rig = new Rig(Motion.Flight, id: 0x75).Run(2.5);
        Assert.Empty(rig.Frames);
        Assert.Equal(
            2,
            rig.Messages.Count(message =>
                message.StartsWith("Unknown chip id 0x75 at address 0x68", StringComparison.Ordinal)
            )
        );
        Assert.Equal(
            "unknown-0x75",
            new Rig(Motion.Flight, new() { RunUnknownChip = true }, 0x75).Run(2).Decoder.Info!.Chip
        );
    }

    [Fact]
    public void WithNoSensorItKeepsSayingSoAndKeepsTrying()
    {
        var rig = new Rig(Motion.Flight, new() { WiringHint = "Check pins 1 and 2." });
        rig.Bus.IsPlugged = false;
        Assert.Equal(Enumerable.Repeat("No sensor at 0x68 or 0x69. Check pins 1 and 2.", 5), rig.Run(5.5).Messages);
        Assert.Equal("none", rig.Decoder.Info!.Chip);
        rig.Bus.IsPlugged = true;
        Assert.NotEmpty(rig.Run(0.6).Frames);
        Assert.Null(rig.Sensor.Problem);
    }

    [Fact]
    public void SettingsThatDoNotStickAreNoticed()
    {
        var clock = new SimulatedClock();
        var sensor = new Mpu6050(
            new DeafTo(0x1B, new SimulatedBus(clock, new SimulatedChip(clock, Motion.Flight))),
            clock
        );
        var batch = new SampleBatch(8);
        for (; clock.Seconds < 1; clock.Sleep(20))
        {
            sensor.Read(batch);
            Assert.Equal(0, batch.Count);
        }

        Assert.Contains("does not keep its settings", sensor.Problem);
    }

    [Fact]
    public void WrongSettingsAreRefusedByName()
    {
        static void Refused(string name, Action action) =>
            Assert.Contains(name, Assert.ThrowsAny<ArgumentException>(action).Message);
        Refused("SampleRateHertz", () => _ = new Rig(Motion.Flight, new() { SampleRateHertz = 300 }));
        Refused("SampleRateHertz", () => _ = new Rig(Motion.Flight, new() { SampleRateHertz = 0 }));
        Refused("LowPass", () => _ = new Rig(Motion.Flight, new() { LowPass = 0 }));
        Refused("GyroRange", () => _ = new Rig(Motion.Flight, new() { GyroRange = (GyroRange)4 }));
        Refused("AccelerometerRange", () =>
            _ = new Rig(Motion.Flight, new() { AccelerometerRange = (AccelerometerRange)4 })
        );
        Refused("outputRateHertz", () => _ = new Rig(Motion.Flight, outputHertz: 0));
        Refused("GyroScale", () => _ = new SensorCalibration { GyroScale = new(1, 0, 1) });
        Refused("MagnetometerMatrix", () => _ = new SensorCalibration { MagnetometerMatrix = default });
    }

    private sealed class DeafTo(byte deafRegister, IRegisterBus bus) : IRegisterBus
    {
        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count) =>
            bus.TryRead(address, firstRegister, buffer, count);

        public bool TryWrite(int address, byte registerNumber, byte value) =>
            registerNumber == deafRegister || bus.TryWrite(address, registerNumber, value);
    }
}
