using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings.Binary;

/// <summary>A damaged log gives what is before and after the damage, and no reading that was never taken.</summary>
public class DamageTests : ToolTest
{
    private static readonly Reading[] Data = Of(Tour, 14);

    /// <summary>Each with the most rows that one small wound may cost.</summary>
    public static TheoryData<string, int> Formats =>
        new()
        {
            { "ULog", 3 },
            { "old ULog", 3 },
            { "DataFlash", 3 },
            { "old DataFlash", 3 },
            { "MCAP", 2 },
            { "MCAP without chunks", 2 },
            { "MCAP with zstd", 2 * Bags.ReadingsPerChunk },
            { "MCAP with lz4", 2 * Bags.ReadingsPerChunk },
        };

    [Theory]
    [MemberData(nameof(Formats))]
    public void BytesThatAreLostOrAddedCostOnlyTheirOwnRecords(string format, int mostLost)
    {
        byte[] sound = BinaryLogTests.Writers[format](Data);
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            int at = random.Next(sound.Length / 5, sound.Length * 4 / 5);
            byte[] noise = new byte[seed % 2 * random.Next(1, 700)];
            random.NextBytes(noise);
            int lost = noise.Length > 0 ? 0 : random.Next(1, 12);
            (SensorSample[] samples, string messages) = Read([.. sound[..at], .. noise, .. sound[(at + lost)..]]);
            Assert.InRange(samples.Length, Data.Length - mostLost, Data.Length);
            Assert.Contains("damaged in", messages);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ACutLogGivesEverythingBeforeTheCut(string format, int mostLost)
    {
        byte[] sound = BinaryLogTests.Writers[format](Data);
        int half = BinaryLogTests.Writers[format](Data[..180]).Length;
        foreach (int filling in new[] { 0, 4096 })
        {
            (SensorSample[] samples, string messages) = Read([.. sound[..(half + 7)], .. new byte[filling]]);
            Assert.InRange(samples.Length, 180 - mostLost, 180 + mostLost);
            Assert.Contains("cut short", messages);
        }
    }

    [Fact]
    public void ABagWhoseFirstChunkIsLostTakesItsChannelsFromItsSummary()
    {
        byte[] bag = new Bags { Compression = "zstd" }.Write(Data);
        Array.Fill<byte>(bag, 0x55, 120, 60);
        Assert.Equal(Data.Length - Bags.ReadingsPerChunk, Read(bag).Samples.Length);
    }

    [Fact]
    public void AWrongChecksumIsReported()
    {
        byte[] bag = new Bags().Write(Data);
        bag[bag.AsSpan().IndexOf(Packed.Of(Data[100].Force.X))] ^= 1;
        Assert.Contains("some values may be wrong", Read(bag).Messages);
    }

    [Theory]
    [InlineData(300L << 20)]
    [InlineData(100L << 20)]
    [InlineData(-1L)]
    public void AChunkThatClaimsTooMuchIsRefusedUnopened(long claimed)
    {
        byte[] chunk = Bags.Record(6, 0L, 0L, claimed, 0, Bags.Text("zstd"), 4L, 0);
        Run("replay", Save([.. Bags.Magic, .. chunk], "log")).Failed("refused 1 chunk past the limit");
    }

    [Fact]
    public void AFileThatUnpacksToTooMuchIsRefused()
    {
        byte[] zeros = Bags.Zstd(new byte[1 << 20]);
        byte[] bomb = [.. Bags.Zstd(Bags.Magic), .. Enumerable.Repeat(zeros, 200).SelectMany(frame => frame)];
        Run("replay", Save(bomb, "log")).Failed("over 1000 times its size");
    }

    [Fact]
    public void AMessageOfTheWrongSizeCostsNoOther()
    {
        byte[] log =
        [
            .. ULogs.New(Data[..^1]),
            .. ULogs.New(Data)[ULogs.New(Data[..^1]).Length..][..45],
            .. ULogs.Record('D', (ushort)3, 0L),
        ];
        (SensorSample[] samples, string messages) = Read(log);
        Assert.Equal(Data.Length, samples.Length);
        Assert.Contains("13 bytes were skipped", messages);
    }

    [Fact]
    public void ATypeThatHoldsItselfIsPassedOver()
    {
        byte[] loop = [.. ULogs.Record('F', "loop:loop a;loop b;"), .. ULogs.Record('A', (byte)0, (ushort)50, "loop")];
        Assert.Equal(Data.Length, Read([.. ULogs.New(Data), .. loop]).Samples.Length);
    }

    private (SensorSample[] Samples, string Messages) Read(byte[] log)
    {
        using var messages = new StringWriter();
        SensorSample[] samples = BinaryLogTests.SamplesOf(Save(log, "log"), messages: messages);
        Assert.All(samples, sample =>
        {
            Reading truth = Data[(int)Math.Round(sample.Seconds * 25)];
            Assert.InRange((truth.Rate - sample.Rate).Length + (truth.Force - sample.Force).Length, 0, 1e-5);
        });
        return (samples, messages.ToString());
    }
}
