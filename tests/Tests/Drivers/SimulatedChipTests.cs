using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Drivers;

/// <summary>The simulator against the register facts, without the driver.</summary>
public class SimulatedChipTests
{
    private readonly SimulatedClock _clock = new();

    private static int[] Words(SimulatedChip chip, int register, int count)
    {
        byte[] bytes = new byte[2 * count];
        chip.Read(register, bytes, bytes.Length);
        return [.. bytes.Chunk(2).Select(pair => (int)(short)(pair[0] << 8 | pair[1]))];
    }

    private SimulatedChip Running(ISignal signal, int lowPass = 1, int id = 0x68)
    {
        var chip = new SimulatedChip(_clock, signal, id);
        chip.Element.Noise = 0;
        chip.Element.GyroOffset = default;
        foreach ((int register, int value) in new[] { (0x6B, 1), (0x1A, lowPass), (0x6A, 0x40), (0x23, 0xF8) })
            chip.Write(register, (byte)value);
        return chip;
    }

    [Fact]
    public void ItSleepsAfterAReset()
    {
        SimulatedChip chip = Running(Motion.Still(default));
        chip.Write(0x6B, 0x80);
        _clock.Microseconds += 50000;
        Assert.Equal([0x4000], Words(chip, 0x6B, 1));
        Assert.Equal(new int[7], Words(chip, 0x3B, 7));
    }

    [Fact]
    public void CountsFollowTheDataSheetAndClip()
    {
        SimulatedChip chip = Running(new Recording([100 * Degree, -300 * Degree, 0, 0, -3 * G, G], 1));
        _clock.Microseconds += 5000;
        int[] words = Words(chip, 0x3B, 7);
        Assert.Equal([0, -32768, 16384, 13100, -32768, 0], words[..3].Concat(words[4..]));
        Assert.Equal(25, words[3] / 340.0 + 36.53, 0.2);
    }

    [Theory]
    [InlineData(0x68, 1024)]
    [InlineData(0x70, 512)]
    public void TheFifoFillsAtTheChipsOwnPaceAndOverflows(int id, int bytes)
    {
        SimulatedChip chip = Running(Motion.Still(default), id: id);
        chip.ClockError = 0.1;
        _clock.Microseconds += 29500;
        Assert.Contains(Words(chip, 0x72, 1)[0], new[] { 32 * 14, 33 * 14 });
        _clock.Microseconds += 100000;
        Assert.Equal([bytes], Words(chip, 0x72, 1));
        Assert.Equal(0x10, Words(chip, 0x39, 1)[0] & 0x10);
    }

    [Fact]
    public void TheFifoCanBeResetWhileItRuns()
    {
        SimulatedChip chip = Running(Motion.Still(default));
        _clock.Microseconds += 100000;
        chip.Write(0x6A, 0x44);
        _clock.Microseconds += 3000;
        Assert.Equal([3 * 14], Words(chip, 0x72, 1));
    }

    [Fact]
    public void AnMpu6886HasOneFifoBitForEachSensor()
    {
        SimulatedChip chip = Running(new Recording([0, 0, 100 * Degree, G, 0, 0], 1), id: 0x19);
        chip.Element.TemperatureCelsius = 35;
        chip.Write(0x23, 0x18);
        _clock.Microseconds += 2000;
        Assert.Equal([2 * 14], Words(chip, 0x72, 1));
        int[] frame = Words(chip, 0x74, 7);
        Assert.Equal([16384, 0, 0, 0, 0, 13100], frame[..3].Concat(frame[4..]));
        Assert.Equal(35, frame[3] / 326.8 + 25, 0.2);
    }

    [Theory]
    [InlineData(0x00, 0x7F7E)]
    [InlineData(0x02, 0x7FFF)]
    public void AnMpu6886CapsItsOutputUntilItIsToldNotTo(int control, int highest)
    {
        SimulatedChip chip = Running(new Recording([0, 0, 0, 3 * G, 0, 0], 1), id: 0x19);
        chip.Write(0x69, (byte)control);
        _clock.Microseconds += 5000;
        Assert.Equal([highest], Words(chip, 0x3B, 1));
    }

    [Theory]
    [InlineData(0x02, 0x00, true)]
    [InlineData(0x00, 0x00, false)]
    [InlineData(0x02, 0x20, false)]
    public void TheBypassNeedsItsBitAndTheChipsOwnMasterOff(int pinConfig, int userControl, bool isOpen)
    {
        SimulatedChip chip = Running(Motion.Still(default));
        chip.Write(0x37, (byte)pinConfig);
        chip.Write(0x6A, (byte)userControl);
        Assert.Equal(isOpen, chip.IsBypassOpen);
        chip.Reset();
        Assert.False(chip.IsBypassOpen);
    }

    [Theory]
    [InlineData(3, 4.8)]
    [InlineData(4, 8.3)]
    public void TheLowPassHasTheDataSheetsDelay(int setting, double milliseconds)
    {
        SimulatedChip chip = Running(new Recording([0, 0, 0, 0, 0, 0, 200 * Degree, 0, 0, 0, 0, 0], 1), setting);
        _clock.Microseconds += 500001;
        Assert.Equal(500 - milliseconds, Words(chip, 0x43, 1)[0] / 131.0 / 200 * 1000, 0.05);
    }
}
