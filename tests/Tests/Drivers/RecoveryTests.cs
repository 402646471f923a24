using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Drivers;

/// <summary>The driver's finer judgements: what is a fault and what only looks like one.</summary>
public class RecoveryTests
{
    private const int FifoCount = 0x72,
        FifoPort = 0x74,
        LatestFrame = 0x3B;

    private readonly SimulatedClock _clock = new();
    private readonly SampleBatch _batch = new(80);
    private readonly MeddlingBus _bus;
    private readonly SimulatedChip _chip;
    private readonly Mpu6050 _sensor;

    public RecoveryTests()
    {
        _chip = new SimulatedChip(_clock, Motion.Still(default), 0x70);
        _bus = new MeddlingBus(new SimulatedBus(_clock, _chip));
        _sensor = new Mpu6050(_bus, _clock);
    }

    [Fact]
    public void TheDelayIsTheChipsOwnAndCountsTheAgeOfAPolledSample()
    {
        var settings = new EstimatorSettings();
        Run(1);
        _sensor.FillIn(settings);
        Assert.Equal(0.0099 - 0.005 / 2, settings.SensorDelaySeconds, 1e-9);

        StartPolling();
        _sensor.FillIn(settings);
        Assert.Equal(0.0099 - 0.01 / 2 + 0.005 / 2, settings.SensorDelaySeconds, 1e-9);
    }

    [Fact]
    public void TheRateIsHalvedDownTo25Hertz() =>
        Assert.Equal(
            [(true, 100.0), (true, 50), (true, 25), (false, 25)],
            Enumerable.Range(0, 4).Select(_ => (_sensor.TryLowerRate(), _sensor.SampleRateHertz))
        );

    [Fact]
    public void SamplesAndGapsAddUpToTheTimeThatPassed()
    {
        Run(3);
        double start = _clock.Seconds;
        _clock.Sleep(400);
        _bus.AfterRead = (register, _) => Assert.NotEqual(FifoPort, register);
        _sensor.Read(_batch);
        _bus.AfterRead = null;
        _clock.Sleep(100);
        double counted = Run(1);
        Assert.Equal(_clock.Seconds - start, counted, 0.008);
        Assert.Equivalent(new FaultCounts { Overflows = 1, Gaps = 1 }, _sensor.Faults);
    }

    [Fact]
    public void SlipsFarApartDoNotCondemnTheFifo()
    {
        for (int i = 0; i < 5; i++)
        {
            Run(3);
            _chip.SlipByte();
        }

        Run(1);
        Assert.Equal((5, false), (_sensor.Faults.FifoErrors, _sensor.IsPolling));
    }

    [Fact]
    public void AFrameCaughtHalfWrittenIsNoSlip()
    {
        Run(1);
        int counts = 0;
        _bus.AfterRead = (register, bytes) =>
        {
            if (register == FifoCount && ++counts == 2)
                bytes[1] += 6;
        };
        Run(1);
        Assert.Equivalent(new FaultCounts(), _sensor.Faults);
    }

    [Fact]
    public void BytesLeftOverAreASlipEvenIfTheFramesLookRight()
    {
        Run(1);
        _bus.AfterRead = (register, bytes) =>
        {
            if (register == FifoCount)
                bytes[1]++;
        };
        Assert.Equal(0, Run(0.01));
        Assert.Equal(1, _sensor.Faults.FifoErrors);
    }

    [Fact]
    public void LateReadsDoNotPassForASlowChip()
    {
        Run(0.9);
        for (int i = 0; i < 20; i++, _clock.Sleep(150))
        {
            _sensor.Read(_batch);
            Assert.Equal(0.005, _batch.StepSeconds, 0.00005);
        }
    }

    [Fact]
    public void NoSensorIsNotClaimedBeforeBothAddressesWereTried()
    {
        var sensor = new Mpu6050(new SimulatedBus(_clock, _chip) { Address = 0x69 }, _clock);
        for (; _batch.Count == 0; _clock.Sleep(10))
        {
            sensor.Read(_batch);
            Assert.Null(sensor.Problem);
        }
    }

    [Fact]
    public void AStepOfTemperatureIsNoSlip()
    {
        Run(1);
        _chip.Element.TemperatureCelsius += 10;
        Run(1);
        Assert.Equivalent(new FaultCounts(), _sensor.Faults);
    }

    [Fact]
    public void AnOverflowAfterTheBurstIsCountedAsOne()
    {
        Run(1);
        _bus.AfterRead = (register, _) => _clock.Sleep(register == FifoPort ? 300 : 0);
        Run(0.01);
        Assert.Equal(0, Run(0.01));
        Assert.Equivalent(new FaultCounts { Overflows = 1 }, _sensor.Faults);
    }

    // At 21 degrees this chip's temperature reads zero, so only the frame's sameness gives it away.
    [Theory]
    [InlineData(FifoPort)]
    [InlineData(LatestFrame)]
    public void ABlankFrameIsNoSample(int source)
    {
        _chip.Element.TemperatureCelsius = 21.3;
        Run(1);
        if (source == LatestFrame)
            StartPolling();
        _bus.AfterRead = (register, bytes) => Array.Clear(bytes, 0, register == source ? bytes.Length : 0);
        Assert.Equal(0, Run(0.01));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void AFrameIsNewIfEitherSensorChanged(int heldFrom)
    {
        _chip.Element.Noise = 30;
        Run(1);
        byte[]? held = null;
        _bus.AfterRead = (register, bytes) =>
        {
            for (int at = heldFrom; register == FifoPort && at + 8 < bytes.Length; at += 14)
                (held ??= bytes[at..(at + 8)]).CopyTo(bytes, at);
        };
        Assert.Equal(1, Run(1), 0.02);
        Assert.Equivalent(new FaultCounts(), _sensor.Faults);
    }

    [Fact]
    public void AFreezeIsNoticedWhilePolling()
    {
        StartPolling();
        _chip.IsFrozen = true;
        Run(0.1);
        Assert.Equal((1, "The sensor's readings are frozen."), (_sensor.Faults.Freezes, _sensor.Problem));
    }

    private void StartPolling()
    {
        _chip.FifoDefect = FifoDefect.StaysEmpty;
        Run(1);
        Assert.True(_sensor.IsPolling);
    }

    // Returns the time that the batches account for.
    private double Run(double seconds)
    {
        double counted = 0;
        for (double end = _clock.Seconds + seconds; _clock.Seconds < end; _clock.Sleep(10))
        {
            _sensor.Read(_batch);
            counted += _batch.Count * _batch.StepSeconds + _batch.GapSeconds;
        }

        return counted;
    }

    private sealed class MeddlingBus(IRegisterBus bus) : IRegisterBus
    {
        public Action<int, byte[]>? AfterRead { get; set; }

        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            bool isDone = bus.TryRead(address, firstRegister, buffer, count);
            AfterRead?.Invoke(firstRegister, buffer);
            return isDone;
        }

        public bool TryWrite(int address, byte registerNumber, byte value) =>
            bus.TryWrite(address, registerNumber, value);
    }
}
