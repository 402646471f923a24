using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Drivers;

/// <summary>The simulated LSM6 and ICM-42688-P against the register facts, without the driver.</summary>
public class SimulatedImuTests
{
    private const int Gyro = 1,
        Accelerometer = 2,
        Thermometer = 3;

    private readonly SimulatedClock _clock = new();
    private readonly Recording _signal = new([100 * Degree, -200 * Degree, 0, 0, -G, G], 1);

    private static byte[] Bytes(SimulatedImu chip, int register, int count)
    {
        byte[] bytes = new byte[count];
        chip.Read(register, bytes, count);
        return bytes;
    }

    private static int[] Little(byte[] bytes) => [.. bytes.Chunk(2).Select(pair => (int)BitConverter.ToInt16(pair))];

    private static int[] Big(byte[] bytes) => [.. bytes.Chunk(2).Select(pair => (int)(short)(pair[0] << 8 | pair[1]))];

    private static byte[][] Records(SimulatedImu lsm6) =>
        [.. Bytes(lsm6, 0x78, 7 * (Little(Bytes(lsm6, 0x3A, 2))[0] & 0x3FF)).Chunk(7)];

    private static SimulatedImu Running(SimulatedImu chip, params (int Register, int Value)[] writes)
    {
        chip.Element.Noise = 0;
        chip.Element.GyroOffset = default;
        chip.Element.TemperatureCelsius = 35;
        foreach ((int register, int value) in writes)
            chip.Write(register, (byte)value);
        return chip;
    }

    private SimulatedImu Lsm6(params (int, int)[] writes) => Running(new SimulatedLsm6(_clock, _signal), writes);

    private SimulatedImu Icm(params (int, int)[] writes) => Running(new SimulatedIcm(_clock, _signal), writes);

    private void Wait(int milliseconds) => _clock.Microseconds += milliseconds * 1000;

    // The first row is ST's worked example: 100 deg/s is 0x2CA4, and 1 g is 0x4009.
    [Theory]
    [InlineData(0x50, 0x50, 0x2CA4, 0x4009)]
    [InlineData(0x54, 0x58, 5714, 8197)]
    [InlineData(0x58, 0x5C, 2857, 4098)]
    [InlineData(0x5C, 0x54, 1429, 2049)]
    public void AnLsm6CountsByItsRangeCodes(int gyroControl, int accelerometerControl, int per100Dps, int perG)
    {
        SimulatedImu chip = Lsm6((0x10, accelerometerControl), (0x11, gyroControl));
        Wait(200);
        int[] words = Little(Bytes(chip, 0x20, 14));
        Assert.Equal(35, words[0] / 256.0 + 25, 0.2);
        Assert.InRange(words[1], per100Dps - 1, per100Dps + 1);
        Assert.InRange(words[2], -2 * per100Dps - 2, -2 * per100Dps + 2);
        Assert.Equal([0, 0, -perG, perG], words[3..]);
    }

    [Fact]
    public void AnLsm6BatchesEachSensorAtItsOwnRateAndABurstSpansRecords()
    {
        SimulatedImu chip = Lsm6((0x10, 0x50), (0x11, 0x50), (0x09, 0x54), (0x0A, 0x36));
        Wait(1000);
        ILookup<int, byte[]> bySensor = Records(chip).ToLookup(record => record[0] >> 3, record => record[1..]);
        Assert.Equal([Gyro, Accelerometer, Thermometer], bySensor.Select(group => group.Key).Order());
        Assert.InRange(bySensor[Gyro].Count(), 207, 209);
        Assert.InRange(bySensor[Accelerometer].Count(), 103, 105);
        Assert.InRange(bySensor[Thermometer].Count(), 51, 53);
        Assert.Equal([0, -0x4009, 0x4009], Little(bySensor[Accelerometer].Last()));
        Assert.Equal(35, Little(bySensor[Thermometer].Last())[0] / 256.0 + 25, 0.2);
    }

    [Fact]
    public void AnLsm6FlagsItsWatermarkAndLatchesAnOverrun()
    {
        SimulatedImu chip = Lsm6((0x10, 0x50), (0x11, 0x50), (0x07, 20), (0x09, 0x55), (0x0A, 0x06));
        int Flags() => Bytes(chip, 0x3B, 1)[0] & 0xC8;
        Wait(30);
        Assert.Equal(0, Flags());
        Wait(30);
        Assert.Equal(0x80, Flags());
        Wait(2000);
        Assert.Equal(0xC8, Flags());
        Assert.Equal(0xC0, Flags());
        chip.Write(0x0A, 0);
        Assert.Equal([0, 0], Bytes(chip, 0x3A, 2));
    }

    // 70 ms and three samples more, however late the FIFO is read.
    [Theory]
    [InlineData(5, 18)]
    [InlineData(2, 5)]
    public void AnLsm6MarksItsGyroscopesFirstSamples(int rateCode, int marked)
    {
        SimulatedImu chip = Lsm6((0x13, 0x08), (0x11, rateCode << 4), (0x09, rateCode << 4), (0x0A, 0x06));
        Wait(500);
        int[] rates = [.. Records(chip).Select(record => Little(record[1..])[0])];
        Assert.InRange(rates.TakeWhile(rate => rate >= 0x7FFD).Count(), marked - 1, marked);
        Assert.InRange(rates[^1], 0x2CA4, 0x2CA5);
    }

    [Theory]
    [InlineData(0x07, 1638, 2048)]
    [InlineData(0x47, 6554, 8192)]
    public void AnIcmPacketHasAHeaderBothSensorsAndATemperature(int config, int per100Dps, int perG)
    {
        SimulatedImu chip = Icm((0x4F, config), (0x50, config), (0x5F, 0x07), (0x16, 0x40), (0x4E, 0x0F));
        Wait(100);
        Assert.Equal([20 * 16], Big(Bytes(chip, 0x2E, 2)));
        byte[][] packets = [.. Bytes(chip, 0x30, 21 * 16).Chunk(16)];
        byte[] last = packets[19];
        Assert.Equal(0x68, last[0]);
        Assert.Equal([0, -perG, perG, per100Dps], Big(last[1..9]));
        Assert.Equal(35, last[13] / 2.07 + 25, 0.5);

        // The gyroscope had not started for the first, and past the end the header says that the FIFO is empty.
        Assert.Equal([-32768, -32768, -32768], Big(packets[0][7..13]));
        Assert.Equal(0x80, packets[20][0] & 0x80);
    }

    [Fact]
    public void AnIcmsSlowerSensorLeavesGaps()
    {
        SimulatedImu chip = Icm((0x4F, 0x07), (0x50, 0x08), (0x5F, 0x07), (0x16, 0x40), (0x4E, 0x0F));
        Wait(100);
        int[] upward = [.. Bytes(chip, 0x30, 4 * 16).Chunk(16).Select(packet => Big(packet[5..7])[0])];
        Assert.Equal([-32768, 2048, -32768, 2048], upward);
    }

    [Fact]
    public void AnIcmCountsZeroOnceAfterAFlushAndThenAsItIsTold()
    {
        SimulatedImu chip = Icm((0x4F, 0x07), (0x50, 0x07), (0x5F, 0x07), (0x16, 0x40), (0x4E, 0x0F));
        Wait(100);
        chip.Write(0x4B, 0x02);
        Wait(50);
        Assert.Equal([0, 0], Bytes(chip, 0x2E, 2));
        Assert.Equal([0, 160], Bytes(chip, 0x2E, 2));
        chip.Write(0x4C, 0x40);
        Assert.Equal([10, 0], Bytes(chip, 0x2E, 2));
    }

    [Fact]
    public void AnIcmsBanksAreApart()
    {
        SimulatedImu chip = Icm((0x76, 1), (0x4E, 0x0F));
        Assert.Equal([0x0F], Bytes(chip, 0x4E, 1));
        chip.Write(0x76, 0);
        Assert.Equal([0], Bytes(chip, 0x4E, 1));
        Assert.Equal([0x47], Bytes(chip, 0x75, 1));
    }
}
