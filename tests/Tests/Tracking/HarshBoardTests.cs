using NanoOrientation.Drivers;
using NanoOrientation.Monitor.Demo;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Tracking;

/// <summary>
/// The loop against what a real board does to it: early waking, chance repeats, exceptions, and work that takes time.
/// </summary>
public class HarshBoardTests
{
    public static TheoryData<int> SampleRates => [.. Enumerable.Range(10, 991).Where(hertz => 1000 % hertz == 0)];

    [Theory]
    [InlineData(0, 10, 10000)]
    [InlineData(9999, 10, 10000)]
    [InlineData(13000, 11, 30000)]
    [InlineData(13000, 0, 13000)]
    public void ASleepCountsFromTheLastTick(long start, int milliseconds, long end)
    {
        var clock = new SimulatedClock { Microseconds = start };
        clock.Sleep(milliseconds);
        Assert.Equal(end, clock.Microseconds);
    }

    [Fact]
    public void AfterAPauseAtAnyPhaseTheFifoIsReadFiftyTimesASecond()
    {
        for (int phase = 0; phase < 10000; phase += 1000)
        {
            Rig rig = new Rig(Motion.Still(default), startMicroseconds: phase).Run(2);
            rig.Clock.Microseconds += 50000 + phase;
            int reads = 0;
            rig.Run(1).OnBatch = _ => reads++;
            rig.Run(4);
            Assert.Equal(200, reads, 1.0);
        }
    }

    [Theory]
    [MemberData(nameof(SampleRates))]
    public void TenStillMinutesGiveNoFalseGapAndAFrozenChipIsCaught(int hertz)
    {
        // A wider low-pass than half the rate is narrowed to that, and would only repeat a case.
        int[] bandwidths = [188, 98, 42, 20, 10, 5];
        foreach (
            LowPass lowPass in Enum.GetValues<LowPass>().Where(setting => 2 * bandwidths[(int)setting - 1] <= hertz)
        )
        {
            var clock = new SimulatedClock();
            var chip = new SimulatedChip(clock, new Recording([0, 0, 0, 0, 0, G], 1));
            var sensor = new Mpu6050(
                new SimulatedBus(clock, chip),
                clock,
                new Mpu6050Settings { SampleRateHertz = hertz, LowPass = lowPass }
            );
            var batch = new SampleBatch(80);
            for (; clock.Seconds < 600; clock.Sleep(20))
                sensor.Read(batch);
            Assert.Equivalent(new FaultCounts(), sensor.Faults);

            chip.IsFrozen = true;
            for (double end = clock.Seconds + 0.25 + 12.0 / hertz; clock.Seconds < end; clock.Sleep(20))
                sensor.Read(batch);
            Assert.NotEqual(0, sensor.Faults.Freezes);
        }
    }

    // A real MPU6050 on a desk repeats 0.4 to 1 % of its frames at this low-pass.
    [Fact]
    public void TheSimulatedChipRepeatsFramesAboutAsOftenAsARealOne()
    {
        Rig rig = new Rig(Motion.Still(Angles(4, -2, 0))).Run(1);
        byte[] last = new byte[14],
            frame = new byte[14];
        int repeats = 0;
        for (int i = 0; i < 20000; i++, (last, frame) = (frame, last))
        {
            rig.Clock.Microseconds += 5000;
            rig.Chip.Read(0x3B, frame, frame.Length);
            if (frame.SequenceEqual(last))
                repeats++;
        }

        Assert.InRange(repeats / 20000.0, 0.004, 0.01);
    }

    [Fact]
    public void AnExceptionIsReportedAndTheStreamResumes()
    {
        Rig rig = new Rig(Motion.Flight).Run(5);
        rig.OnBatch = _ => throw new InvalidOperationException("No memory.");
        for (int i = 0; i < 5; i++)
            Assert.False(rig.Tracker.TryStep());
        rig.OnBatch = null;
        int before = rig.Frames.Count;
        while (rig.Clock.Seconds < 7)
            Assert.True(rig.Tracker.TryStep());
        Assert.Equal(["The board met an error, and carries on: InvalidOperationException: No memory."], rig.Messages);
        Assert.InRange(rig.Frames.Count - before, 90, 105);
    }

    [Fact]
    public void TheDemosLoadIsWhatAChargedClockReportsAndIsCalledAnEstimate()
    {
        var rig = new Rig(ImuModel.Mpu6050, Motion.Flight);
        rig.Clock.MicrosecondsPerInstruction = SimulatedClock.EstimatedEsp32;
        int expected = rig.Run(20).Decoder.Info!.LoadPercent;

        using var session = new Session();
        BoardStream stream = session.NewStream();
        var demo = new DemoBoard(StreamFormat.Native, Vehicle.General, bytes => stream.Push(bytes));
        demo.RunTo(20);
        session.EstimatedLoad = demo.EstimatedLoadPercent;
        Assert.Equal(expected, demo.EstimatedLoadPercent, 5.0);
        Assert.Contains(Health.Of(session).Facts, fact =>
            fact[1] == $"about {demo.EstimatedLoadPercent} %, an estimate for an ESP32"
        );
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(23.0 / 15, false)]
    [InlineData(2.2, true)]
    [InlineData(4, true)]
    public void ABoardTooSlowForItsRatesSettlesLowerAndStaysThere(double slowness, bool isLowered)
    {
        var rig = new Rig(Motion.Flight);
        rig.Clock.MicrosecondsPerInstruction = slowness * SimulatedClock.EstimatedEsp32;
        (double rate, long gaps) = (rig.Run(30).Sensor.SampleRateHertz, rig.Sensor.Faults.Gaps);
        int before = rig.Frames.Count;
        rig.Run(60);
        Assert.Equal((isLowered, rate, gaps), (rate < 200, rig.Sensor.SampleRateHertz, rig.Sensor.Faults.Gaps));
        Assert.Equal(rate / 4, (rig.Frames.Count - before) / 60.0, 0.5);
        Assert.InRange(rig.Decoder.Info!.LoadPercent, 40, 85);
    }
}
