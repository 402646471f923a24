using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Drivers;

/// <summary>What every supported motion sensor must do.</summary>
public class ImuTests
{
    private static Recording Steady(Vector3D rate, Vector3D force) =>
        new([rate.X, rate.Y, rate.Z, force.X, force.Y, force.Z], 1);

    [Theory]
    [InlineData(ImuModel.Mpu6050, "MPU6050", 200)]
    [InlineData(ImuModel.Mpu9250, "MPU9250", 200)]
    [InlineData(ImuModel.Mpu6886, "MPU6886", 200)]
    [InlineData(ImuModel.Lsm6dso, "LSM6DSO", 208)]
    [InlineData(ImuModel.Lsm6dsr, "LSM6DSR", 208)]
    [InlineData(ImuModel.Icm42688, "ICM42688", 200)]
    public void ItIsFoundAtEitherAddressNamedAndFollowed(ImuModel model, string name, int hertz)
    {
        foreach (int addressPin in new[] { 0, 1 })
        {
            var rig = new Rig(model, Motion.Flight);
            rig.Bus.Address += addressPin;
            rig.Chip.ClockError = addressPin == 0 ? -0.004 : 0.015;
            BoardInfo info = rig.Run(30).Decoder.Info!;
            Assert.Equal((name, hertz, 50), (info.Chip, info.SampleRateHertz, info.OutputRateHertz));
            Assert.Equivalent(new FaultCounts(), info.Faults);
            Assert.Empty(rig.Messages);
            Assert.InRange(rig.Frames.Count, 1480, 1500);
            Assert.All(rig.Frames[150..], frame =>
                Near(Motion.Flight.Attitude(frame.TimeSeconds), frame.Attitude, 1.5)
            );
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void EveryRangeAndRateGivesTrueUnitsAndTime(ImuModel model)
    {
        Vector3D rate = new(4, -2, 0.5),
            force = new(-18, 3, 9);
        int[] rates = [1000, 500, 250, 125, 100, 50, 25, 10];
        for (int i = 0; i < rates.Length; i++)
        {
            var settings = new ImuSettings
            {
                SampleRateHertz = rates[i],
                GyroRange = (GyroRange)(i % 4),
                AccelerometerRange = (AccelerometerRange)((i + i / 4) % 4),
                LowPass = (LowPass)(1 + i % 6),
            };
            var rig = new Rig(model, Steady(rate, force), settings);
            rig.Chip.Element.GyroOffset = default;
            double seconds = 0;
            rig.Run(2).OnBatch = batch =>
            {
                seconds += batch.Count * batch.StepSeconds;
                Near(rate, batch.GetAngularRate(batch.Count - 1), 0.015);
                Near(force, batch.GetAcceleration(0), 0.15);
            };
            rig.Run(5);
            Assert.Equal(5, seconds, 0.2);
            Assert.Equivalent(new FaultCounts(), rig.Sensor.Faults);
            Assert.InRange(rig.Sensor.SampleRateHertz / rates[i], 0.7, 1.4);
            Near(rate, rig.Readings[^1].AngularRate, 0.01);
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void SumsAndSamplesAreCalibratedAsTheCalibrationSays(ImuModel model)
    {
        Vector3D rate = new(0.01, -0.02, 0.03),
            force = new(-5, 3, 8);
        var calibration = new SensorCalibration
        {
            AccelerometerOffset = new(0.7, -0.5, 0.3),
            AccelerometerScale = new(1.03, 0.97, 1.1),
            AccelerometerMatrix = new Matrix3x3(1, 0.05, -0.02, 0.01, 1, 0.07, -0.04, 0.03, 1),
            GyroScale = new(0.9, 1.02, 1.05),
        };
        Rig rig = new Rig(model, Steady(rate, force), new() { Calibration = calibration }).Run(6);
        Vector3D expected = calibration.CorrectAcceleration(force);
        Near(Vector3D.UnitZ * expected.Length, rig.Estimator.Attitude.Rotate(expected), 0.02);
        Near(force, rig.Readings[^1].Acceleration, 0.02);

        Vector3D seen = default;
        rig.OnBatch = batch => seen = batch.GetAcceleration(0);
        rig.Run(0.1);
        Near(expected, seen, 0.04);
    }

    [Fact]
    public void AnIcmsPinsAreSetUpForI2cWhicheverTransferFails()
    {
        for (int failing = 1; failing < 30; failing++)
        {
            var clock = new SimulatedClock();
            var bus = new SimulatedBus(clock, Parts.Create(ImuModel.Icm42688, clock, Motion.Still(default)));
            var sensor = new Imu(new BusThatFailsOnce(bus, failing), clock);
            var batch = new SampleBatch(32);
            for (; clock.Seconds < 2; clock.Sleep(20))
                sensor.Read(batch);
            Assert.NotEqual(0, batch.Count);

            byte[] read = new byte[1];
            bus.Chip.Read(0x13, read, 1);
            Assert.Equal(0x09, read[0]);
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void TheReadingsAreTheMeansOfTheSamplesAndShowClipping(ImuModel model)
    {
        var spin = new Motion(t =>
            Angles(170 * Math.Sin(5 * t), 60 * Math.Sin(3 * t), 4000 * Math.Clamp(t - 6, 0, 0.1))
        );
        var rig = new Rig(model, spin);
        List<Vector3D> rates = [];
        List<Vector3D> means = [];
        rig.OnBatch = batch => rates.AddRange(Enumerable.Range(0, batch.Count).Select(batch.GetAngularRate));
        rig.OnLine = line =>
        {
            if (line[1] != 'R')
                return;
            means.Add(rates.Aggregate((sum, rate) => sum + rate) * (1.0 / rates.Count));
            rates.Clear();
        };
        rig.Run(10);
        Assert.InRange(means.Count, 90, 110);
        Assert.All(means.Zip(rig.Readings).Skip(1), pair => Near(pair.First, pair.Second.AngularRate, 2e-4));
        Assert.Contains(rig.Readings, readings => readings.IsGyroClipped);
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void TenStillMinutesGiveNoFalseGapAndAFrozenChipIsCaught(ImuModel model)
    {
        // Its counts are whole numbers, from which noise strays least often.
        (int, LowPass)[] cases = [(200, LowPass.Hz20), (200, LowPass.Hz5), (1000, LowPass.Hz5), (25, LowPass.Hz10)];
        foreach ((int hertz, LowPass lowPass) in cases)
        {
            var settings = new ImuSettings { SampleRateHertz = hertz, LowPass = lowPass };
            var rig = new Rig(model, Steady(default, new(0, 0, G)), settings) { KeepsHistory = false };
            rig.Chip.Element.GyroOffset = default;
            Assert.Equivalent(new FaultCounts(), rig.Run(600).Sensor.Faults);
            bool isDefault = hertz == 200 && lowPass == LowPass.Hz20;
            if (isDefault)
                Assert.InRange(rig.Decoder.Frame.Sequence, 29950, 30000);

            rig.Chip.IsFrozen = true;
            Assert.NotEqual(0, rig.Run(isDefault ? 0.6 : 5).Sensor.Faults.Freezes);
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void AFifoThatMisbehavesIsGivenUpForPolling(ImuModel model)
    {
        foreach (FifoDefect defect in new[] { FifoDefect.StaysEmpty, FifoDefect.ShortFrames })
        {
            var rig = new Rig(model, Motion.Flight);
            rig.Chip.FifoDefect = defect;
            Assert.True(rig.Run(19).Sensor.IsPolling);
            Assert.All(rig.Frames[150..], frame =>
                Near(Motion.Flight.Attitude(frame.TimeSeconds), frame.Attitude, 1.5)
            );
            Assert.Equal(25, rig.Readings[^1].TemperatureCelsius, 0.6);
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void OnlyRoundsCountTheFifo(ImuModel model)
    {
        var rig = new Rig(model, Motion.Flight);
        rig.Chip.Element.TemperatureCelsius = 31;
        long before = rig.Run(6).Bus.Transfers;

        // Each second: 50 bursts, 10 counts, a check of the settings and a search for a magnetometer.
        Assert.InRange((rig.Run(20).Bus.Transfers - before) / 20.0, 61, 66);
    }

    // The temperature marks an MPU's frames, and at some temperatures its two bytes are equal.
    [Fact]
    public void ASlipGetsThroughAtNoTemperature()
    {
        for (double celsius = 20; celsius < 50; celsius += 0.047)
        {
            var rig = new Rig(ImuModel.Mpu6050, Steady(default, new(3, -4, 8.4))) { KeepsHistory = false };
            rig.Chip.Element.HasLowPass = false;
            rig.Chip.Element.TemperatureCelsius = celsius;
            rig.Run(3.5).OnBatch = batch => Near(new Vector3D(3, -4, 8.4), batch.GetAcceleration(batch.Count - 1), 0.1);
            rig.Chip.SlipByte();
            Assert.Equivalent(new FaultCounts { FifoErrors = 1, Gaps = 1 }, rig.Run(0.3).Sensor.Faults);
        }
    }

    [Fact]
    public void AnLsm6sRecordsArePairedInAnyOrder()
    {
        Rig plain = new(ImuModel.Lsm6dso, Motion.Flight),
            shuffled = new(ImuModel.Lsm6dso, Motion.Flight);
        ((SimulatedLsm6)shuffled.Chip).ShufflesRecords = true;
        Assert.Equal(plain.Run(8).Lines, shuffled.Run(8).Lines);
        Assert.NotEmpty(plain.Frames);
    }

    [Theory]
    [InlineData(0x68, 0x00, 0x24, "The sensor at address 0x68 is a BMI270, which this firmware cannot drive.")]
    [InlineData(0x69, 0x00, 0xD1, "The sensor at address 0x69 is a BMI160, which this firmware cannot drive.")]
    [InlineData(0x6B, 0x00, 0x05, "The sensor at address 0x6B is a QMI8658, which this firmware cannot drive.")]
    [InlineData(0x6A, 0x0F, 0x69, "The sensor at address 0x6A is an LSM6DS3, which this firmware cannot drive.")]
    [InlineData(0x6A, 0x0F, 0x44, "Unknown chip id 0x44 at address 0x6A.")]
    [InlineData(0x50, 0x00, 0x00, "No sensor at 0x68 to 0x6B. Check SDA, SCL, 3V3 and GND.")]
    public void AChipThatIsNotDrivenIsNamedAndNeverWrittenTo(int address, int register, int id, string message)
    {
        var clock = new SimulatedClock();
        var sensor = new Imu(new Stranger(address, register, id), clock);
        for (var batch = new SampleBatch(8); clock.Seconds < 1; clock.Sleep(20))
            sensor.Read(batch);
        Assert.Equal((message, "none"), (sensor.Problem, sensor.Chip));
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void TheRateCanBeLoweredUnderWay(ImuModel model)
    {
        Rig rig = new Rig(model, Motion.Flight).Run(5);
        double before = rig.Sensor.SampleRateHertz;
        Assert.True(rig.Sensor.TryLowerRate());
        Assert.Equal(before / 2, rig.Run(10).Sensor.SampleRateHertz, 1e-9);
        Assert.Equivalent(new FaultCounts { Gaps = 1 }, rig.Sensor.Faults);
        Assert.InRange(
            TiltDegrees(Motion.Flight.Attitude(rig.Frames[^1].TimeSeconds), rig.Frames[^1].Attitude),
            0,
            1.5
        );
    }

    private sealed class Stranger(int ownAddress, int idRegister, int id) : IRegisterBus
    {
        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            buffer[0] = (byte)(firstRegister == idRegister ? id : 0);
            return address == ownAddress;
        }

        public bool TryWrite(int address, byte registerNumber, byte value) =>
            throw new InvalidOperationException("A stranger was written to.");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    public void ALoopOfOnesOwnTakesOverFromATrackerWithASmallBatch(int capacity)
    {
        for (int pause = 20; pause <= 70; pause += 10)
        {
            Rig rig = new Rig(ImuModel.Mpu6050, Motion.Flight).Run(5);
            for (int readings = rig.Readings.Count; rig.Readings.Count == readings; )
                rig.Tracker.Step();
            rig.Clock.Microseconds += (pause - 20) * 1000;
            var batch = new SampleBatch(capacity);
            rig.Sensor.Read(batch);
            Assert.InRange(batch.Count, 2, capacity);
            Assert.Equivalent(new FaultCounts(), rig.Sensor.Faults);
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void AChipThatAnswersButTakesNoWriteIsNamed(ImuModel model)
    {
        foreach (int goodWrites in new[] { 0, 1 })
        {
            var clock = new SimulatedClock();
            var bus = new FailingWrites(new SimulatedBus(clock, Parts.Create(model, clock, Motion.Flight)), goodWrites);
            var imu = new Imu(bus, clock);
            for (var batch = new SampleBatch(16); clock.Seconds < 2; clock.Sleep(10))
                imu.Read(batch);
            Assert.StartsWith($"The sensor ({imu.Chip}) answers, but cannot be set up. Check SDA", imu.Problem);
        }
    }

    /// <summary>After so many writes in a row that get through, one fails.</summary>
    private sealed class FailingWrites(IRegisterBus bus, int goodWrites) : IRegisterBus
    {
        private int _writes;

        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count) =>
            bus.TryRead(address, firstRegister, buffer, count);

        public bool TryWrite(int address, byte registerNumber, byte value) =>
            ++_writes % (goodWrites + 1) != 0 && bus.TryWrite(address, registerNumber, value);
    }

    private sealed class BusThatFailsOnce(IRegisterBus bus, int failingTransfer) : IRegisterBus
    {
        private int _transfers;

        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count) =>
            ++_transfers != failingTransfer && bus.TryRead(address, firstRegister, buffer, count);

        public bool TryWrite(int address, byte registerNumber, byte value) =>
            ++_transfers != failingTransfer && bus.TryWrite(address, registerNumber, value);
    }
}
