using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using Soak;

namespace NanoOrientation.Tests.Tracking;

public class FaultTests
{
    [Theory]
    [InlineData(Trouble.FailedTransfers, nameof(FaultCounts.BusErrors))]
    [InlineData(Trouble.TimedOutTransfers, "BusErrors Overflows")]
    [InlineData(Trouble.BrokenBurst, nameof(FaultCounts.BusErrors))]
    [InlineData(Trouble.Unplugged, nameof(FaultCounts.BusErrors))]
    [InlineData(Trouble.RepeatedByte, nameof(FaultCounts.FifoErrors))]
    [InlineData(Trouble.SlippedByte, nameof(FaultCounts.FifoErrors))]
    [InlineData(Trouble.Stall, nameof(FaultCounts.Overflows))]
    [InlineData(Trouble.Frozen, nameof(FaultCounts.Freezes))]
    [InlineData(Trouble.BrownOut, nameof(FaultCounts.Resets))]
    public void EachFaultIsSurvivedAndCountedAsWhatItIs(Trouble trouble, string counters)
    {
        foreach (ImuModel chip in Enum.GetValues<ImuModel>())
        {
            var board = new TroubledBoard(chip, 3);
            board.Run(9);
            board.Inject(trouble, 1.5);
            Assert.Equal(
                $"{counters} Gaps".Split(' ').Order(),
                typeof(FaultCounts)
                    .GetProperties()
                    .Where(property => (long)property.GetValue(board.Faults)! > 0)
                    .Select(property => property.Name)
                    .Order()
            );
            Assert.Equal((1, null, false), (board.Faults.Gaps, board.Problem, board.IsPolling));
        }
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void FaultsAreSurvivedWhilePollingToo(ImuModel model)
    {
        var board = new TroubledBoard(model, 5);
        board.SimulatedChip.FifoDefect = FifoDefect.StaysEmpty;
        board.Run(1);
        foreach (Trouble trouble in Enum.GetValues<Trouble>())
            board.Inject(trouble, 1);
        Assert.Equal((true, 6), (board.IsPolling, board.FaultsInjected));
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void OneFailedTransferLosesNothing(ImuModel model)
    {
        Rig rig = new Rig(model, Motion.Flight).Run(5);
        for (int i = 0; i < 5; i++)
        {
            rig.Bus.Fault = BusFault.NotAcknowledged;
            rig.Tracker.Step();
            rig.Bus.Fault = BusFault.None;
            rig.Run(0.13);
        }

        Assert.Equivalent(new FaultCounts { BusErrors = 5 }, rig.Sensor.Faults);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AShortFreezeLosesNoTime(int frames)
    {
        Rig rig = new Rig(new Motion(t => Angles(0, 0, 200 * Math.Max(0, t - 3)))).Run(4);
        double readAt = 0;
        rig.OnBatch = _ => readAt = Math.Floor(rig.Clock.Seconds * 200) / 200;
        double Lead() => rig.Run(0.2).Estimator.TotalYawTurns * 360 - 200 * readAt;
        double before = Lead();
        rig.Chip.Read(0x75, new byte[1], 1);
        rig.Chip.IsFrozen = true;
        rig.Clock.Microseconds += frames * 5000;
        rig.Chip.Read(0x75, new byte[1], 1);
        rig.Chip.IsFrozen = false;
        Assert.Equal(before, Lead(), 0.3);
        Assert.Equal((0, 0), (rig.Sensor.Faults.Gaps, rig.Sensor.Faults.Freezes));
    }

    [Fact]
    public void ARangeThatChangesBehindTheDriversBackIsPutRight()
    {
        Rig rig = new Rig(Motion.Still(default)).Run(3);
        rig.Chip.Write(0x1C, 0);
        Assert.Equal(1, rig.Run(2).Sensor.Faults.Resets);
        Near(default, rig.Estimator.EarthAcceleration, 0.1);
    }

    [Fact]
    public void TheWiresTimeWrapsWithoutHarm()
    {
        const long Wrap = 100L << 30;
        Rig rig = new Rig(Motion.Still(default), startMicroseconds: 40 * Wrap - 3000000).Run(6);
        Assert.All(rig.Frames.Zip(rig.Frames.Skip(1)), pair =>
            Assert.InRange(pair.Second.TimeSeconds - pair.First.TimeSeconds, 0.004, 0.03)
        );
        Assert.Equal((0, 0), (rig.Decoder.Restarts, rig.Decoder.LostFrames));
    }
}
