using System.Text;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Tests.Recordings.Binary;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings;

/// <summary>Sound inputs, damaged at random. ORIENT_FUZZ_ROUNDS makes a longer run.</summary>
public class FuzzTests : ToolTest
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("ORIENT_FUZZ_ROUNDS") ?? "400",
        null
    );

    private static readonly string[] Splinters =
    [
        .. "\n|\r|,|;|\t| |\"|:|=|-|#|(|[|]|\0|é|٣|0|1e308|-1e308|1e-320|1e18|NaN|99999999999999999999".Split('|'),
        .. "12:00:01.234 -> |9999-12-31 23:59:59|FMT,|[2]|$A1|$S1|>|gx|time|q0|(g)|,,,,,,,,".Split('|'),
    ];

    [Fact]
    public void NoDamageToALogCrashesTheReader()
    {
        Reading[] data = Of(HardMotions.Waved(new Random(1)), 6);
        string[] logs = [NineAxes(data), .. KnownFormatTests.Examples(data), .. NestedTextTests.Examples(data)];
        string partner = Save(Lines("t,mag_x,mag_y,mag_z", data, r => $"{r.Seconds},{Text(r.Field)}"), "field.csv");
        int successes = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            string log = Save(Damage(Encoding.UTF8.GetBytes(logs[seed % logs.Length]), random));
            string[][] commands =
            [
                ["replay", log],
                ["replay", log, partner],
                ["replay", log, "--rate", "25", "--mode", "gyro"],
                ["compare", log, log, "--align"],
            ];
            Outcome outcome = Run(commands[random.Next(commands.Length)]);
            string context = $"seed {seed}: {outcome.Messages}";
            Assert.False(outcome.Messages.Contains("unexpected") || outcome.Text.Contains("NaN"), context);
            Assert.True(outcome.Code is 0 or 1 && outcome.Messages.Length < 20_000, context);
            successes += outcome.Code == 0 ? 1 : 0;
        }

        // Damage that stopped every run at its first line would test little.
        Assert.InRange(successes, Rounds / 5, Rounds - 1);
    }

    [Fact]
    public void NoDamageToABinaryLogCrashesTheReader()
    {
        Reading[] data = Of(HardMotions.Waved(new Random(1)), 6);
        byte[][] logs = [.. BinaryLogTests.Writers.Values.Select(write => write(data))];
        int successes = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            string log = Save(Damage(logs[seed % logs.Length], random), "log");
            string[][] commands =
            [
                ["replay", log],
                ["replay", log, "--mode", "gyro", "-o", In("out.mcap")],
                ["replay", log, "--columns", "speed=gps_speed"],
                ["compare", log, log],
            ];
            Outcome outcome = Run(commands[random.Next(commands.Length)]);
            string context = $"seed {seed}: {outcome.Messages}";
            Assert.False(outcome.Messages.Contains("unexpected") || outcome.Text.Contains("NaN"), context);
            Assert.True(outcome.Code is 0 or 1 && outcome.Messages.Length < 20_000, context);
            successes += outcome.Code == 0 ? 1 : 0;
        }

        Assert.InRange(successes, Rounds / 4, Rounds - 1);
    }

    [Theory]
    [InlineData("native")]
    [InlineData("samples")]
    [InlineData("mavlink")]
    [InlineData("teleplot")]
    [InlineData("adafruit")]
    [InlineData("plotter")]
    public void NoDamageToAStreamCrashesItsDecoder(string format)
    {
        byte[] capture = Run("demo", "--raw", "--seconds", "3", "--format", format).Succeeded().Bytes;
        long frames = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var stream = new BoardStream();
            stream.Attitude += row =>
                Assert.True(
                    double.IsFinite(row.Seconds) && Math.Abs(row.Attitude.ToQuaternion().Length - 1) < 1e-6,
                    $"seed {seed}"
                );
            stream.Push(Damage(capture, new Random(seed)));
            Assert.NotEmpty(stream.Diagnose());
            frames += stream.Frames;
        }

        Assert.True(frames > Rounds);
    }

    [Theory]
    [InlineData("$A1")]
    [InlineData(">roll:")]
    [InlineData("\u00fd\u00ff\0\0")]
    public void AnEndlessLineCostsADecoderNoMemory(string start)
    {
        var stream = new BoardStream();
        byte[] digits = [.. Enumerable.Repeat((byte)'1', 1 << 16)];
        stream.Push([.. Encoding.Latin1.GetBytes(start), .. digits]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 64; i++)
            stream.Push(digits);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, digits.Length);
    }

    private static byte[] Damage(byte[] sound, Random random)
    {
        List<byte> bytes = [.. sound];
        for (int blows = 1 << random.Next(6); blows > 0 && bytes.Count > 0; blows--)
        {
            // Half the blows fall on the header, which decides the most.
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 400));
            int length = Math.Min(bytes.Count - at, 1 << random.Next(8));
            byte[] splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    ReplaceNumber(bytes, at, splinter);
                    break;
                default:
                    bytes.InsertRange(at, splinter);
                    break;
            }
        }

        return [.. bytes];
    }

    private static void ReplaceNumber(List<byte> bytes, int at, byte[] splinter)
    {
        static bool IsOutside(byte value) => value is not ((>= (byte)'0' and <= (byte)'9') or (byte)'.' or (byte)'-');
        int start = bytes.FindLastIndex(at, IsOutside) + 1;
        int end = bytes.FindIndex(start, IsOutside);
        bytes.RemoveRange(start, (end < 0 ? bytes.Count : end) - start);
        bytes.InsertRange(start, splinter);
    }
}
