using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Drivers;

/// <summary>The simulated magnetometers against the register facts, without the driver.</summary>
public class SimulatedMagnetometerTests
{
    private readonly SimulatedClock _clock = new();
    private Vector3D _field = new(20, -30, 40);

    private static byte[] Bytes(SimulatedMagnetometer chip, int register, int count)
    {
        byte[] bytes = new byte[count];
        chip.Read(register, bytes, count);
        return bytes;
    }

    private static int[] Little(SimulatedMagnetometer chip, int register) =>
        [.. Bytes(chip, register, 6).Chunk(2).Select(pair => (int)BitConverter.ToInt16(pair))];

    private static int[] Big(SimulatedMagnetometer chip, int register) =>
        [.. Bytes(chip, register, 6).Chunk(2).Select(pair => (int)(short)(pair[0] << 8 | pair[1]))];

    private SimulatedMagnetometer Running(SimulatedMagnetometer chip, params (int Register, int Value)[] writes)
    {
        chip.Distortion = new Matrix3x3(1, 0, 0, 0, 1, 0, 0, 0, 1);
        chip.HardIron = default;
        chip.NoiseMicrotesla = 0;
        foreach ((int register, int value) in writes)
            chip.Write(register, (byte)value);
        Wait();
        return chip;
    }

    private void Wait() => _clock.Microseconds += 100000;

    private void Reverse()
    {
        _field *= -1;
        Wait();
    }

    [Theory]
    [InlineData(0x00, 1000)]
    [InlineData(0x04, 2500)]
    [InlineData(0x08, 3750)]
    [InlineData(0x0C, 15000)]
    public void AQmc5883PCountsByItsRange(int range, int perGauss)
    {
        SimulatedMagnetometer chip = Running(new SimulatedQmc5883P(_clock, _ => _field), (0x0B, range), (0x0A, 0xCF));
        Assert.Equal([0x80], Bytes(chip, 0x00, 1));
        Assert.Equal([perGauss * 2 / 10, perGauss * -3 / 10, perGauss * 4 / 10], Little(chip, 0x01));
        chip.Write(0x0B, 0x80);
        Wait();
        Assert.Equal([0, 0, 0], Bytes(chip, 0x09, 3));
    }

    [Theory]
    [InlineData(0x09, 120)]
    [InlineData(0x19, 30)]
    public void AQmc5883LCountsByItsRange(int control, int perMicrotesla)
    {
        SimulatedMagnetometer chip = Running(new SimulatedQmc5883L(_clock, _ => _field), (0x09, control));
        Assert.Equal([0xFF], Bytes(chip, 0x0D, 1));
        Assert.Equal([1], Bytes(chip, 0x06, 1));
        Assert.Equal([20 * perMicrotesla, -30 * perMicrotesla, 40 * perMicrotesla], Little(chip, 0x00));
        Assert.Equal([0], Bytes(chip, 0x06, 1));
    }

    [Fact]
    public void APartialReadLocksAQmc5883L()
    {
        SimulatedMagnetometer chip = Running(new SimulatedQmc5883L(_clock, _ => _field), (0x09, 0x19));
        Bytes(chip, 0x00, 5);
        Reverse();
        Assert.Equal(600, Little(chip, 0x00)[0]);
        Wait();
        Assert.Equal(-600, Little(chip, 0x00)[0]);
    }

    [Fact]
    public void AnHmc5883LGivesZBeforeYTakesAGainLateAndMarksAnOverflow()
    {
        SimulatedMagnetometer chip = Running(new SimulatedHmc5883L(_clock, _ => _field), (0x01, 0x40), (0x02, 0));
        Assert.Equal("H43"u8.ToArray(), Bytes(chip, 0x0A, 3));
        Assert.Equal([218, 436, -327], Big(chip, 0x03));
        Wait();
        Assert.Equal([164, 328, -246], Big(chip, 0x03));
        _field = new Vector3D(20, 300, 40);
        Wait();
        Assert.Equal([164, 328, -4096], Big(chip, 0x03));
    }

    [Theory]
    [InlineData(0x00, 2, false)]
    [InlineData(0x00, 3, true)]
    [InlineData(0x03, 5, true)]
    [InlineData(0x03, 6, false)]
    public void ReadingItsModeOrPartOfItsDataLocksAnHmc5883L(int register, int count, bool locks)
    {
        SimulatedMagnetometer chip = Running(new SimulatedHmc5883L(_clock, _ => _field), (0x02, 0));
        Bytes(chip, register, count);
        Reverse();
        Assert.Equal([(byte)(locks ? 3 : 1)], Bytes(chip, 0x09, 1));
        Assert.Equal(locks ? 218 : -218, Big(chip, 0x03)[0]);
        Wait();
        Assert.Equal(-218, Big(chip, 0x03)[0]);
    }

    [Fact]
    public void AnAk8963NeedsItsTrimsAndHasItsOwnAxes()
    {
        SimulatedMagnetometer chip = Running(new SimulatedAk8963(_clock, _ => _field), (0x0A, 0x0F));
        Assert.Equal([0x48], Bytes(chip, 0x00, 1));
        byte[] trims = Bytes(chip, 0x10, 3);
        Assert.DoesNotContain((byte)128, trims);
        Running(chip, (0x0A, 0), (0x0A, 0x16));
        IEnumerable<double> field = Little(chip, 0x03).Zip(trims, (count, trim) => count * 0.15 * (trim + 128) / 256);
        Assert.Equal([-30, 20, -40], field.Select(value => Math.Round(value)));
    }

    [Fact]
    public void AnAk8963HoldsItsDataUntilItsSecondStatusIsRead()
    {
        SimulatedMagnetometer chip = Running(new SimulatedAk8963(_clock, _ => _field), (0x0A, 0x16));
        int[] first = Little(chip, 0x03);
        Reverse();
        Assert.Equal(first, Little(chip, 0x03));
        Assert.Equal([0x10], Bytes(chip, 0x09, 1));
        Wait();
        Assert.Equal(first.Select(count => -count), Little(chip, 0x03));
    }
}
