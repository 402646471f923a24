using System.Text.Json;
using NanoOrientation.Recordings.Logs;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings.Binary;

/// <summary>One motion, as each binary format holds it, must read as the truth.</summary>
public class BinaryLogTests : ToolTest
{
    internal static readonly Dictionary<string, Func<Reading[], byte[]>> Writers = new()
    {
        ["ULog"] = data => ULogs.New(data),
        ["old ULog"] = ULogs.Old,
        ["DataFlash"] = data => DataFlashLogs.New(data),
        ["old DataFlash"] = DataFlashLogs.Old,
        ["MCAP"] = new Bags().Write,
        ["MCAP without chunks"] = new Bags { Compression = null }.Write,
        ["MCAP with zstd"] = new Bags { Compression = "zstd" }.Write,
        ["MCAP with lz4"] = new Bags { Compression = "lz4" }.Write,
        ["MCAP with no stamps"] = new Bags { HasStamps = false }.Write,
        ["MCAP from ROS 1"] = new Bags { IsRos1 = true }.Write,
        ["big-endian MCAP"] = new Bags { IsBigEndian = true }.Write,
        ["MCAP of compressed messages"] = new Bags { PacksEachMessage = true }.Write,
        ["MCAP compressed as a whole"] = data => Bags.Zstd(new Bags().Write(data)),
    };

    private static readonly Reading[] Data = Of(Tour, 14);

    public static TheoryData<string> Formats => [.. Writers.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EachReadingComesOutAsItWentIn(string format)
    {
        SensorSample[] samples = SamplesOf(Save(Writers[format](Data), "log"));
        Assert.Equal(Data.Length, samples.Length);
        Assert.All(Data.Zip(samples), pair =>
        {
            (Reading truth, SensorSample read) = pair;
            Assert.Equal(truth.Seconds, read.Seconds, 1e-6);
            Assert.InRange((truth.Rate - read.Rate).Length + (truth.Force - read.Force).Length, 0, 1e-5);
            Assert.InRange((truth.Field - read.Field)?.Length ?? 0, 0, 0.1);
            Assert.True(double.IsNaN(read.Speed));
        });
        Assert.InRange(samples.Count(sample => sample.Field != null), Data.Length / 2, Data.Length);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AReplayAgreesWithTheLogsOwnAttitude(string format) =>
        Assert.InRange(ErrorOfReplay(Save(Writers[format](Data), "log")), 0, 1.5);

    [Fact]
    public void TheAutopilotsDeclinationAndTrimAreAllowedFor()
    {
        string px4 = Save(ULogs.New(Data, declination: 14), "flight.ulg");
        Assert.InRange(ErrorOfReplay(px4), 0, 1.5);
        Assert.InRange(ErrorOfReplay(px4, "--declination", "-6"), 19, 21);

        string arduPilot = Save(DataFlashLogs.New(Data, declination: -12, trim: (4, -3)), "flight.bin");
        Assert.InRange(ErrorOfReplay(arduPilot), 0, 1.5);
        Assert.InRange(ErrorOfReplay(arduPilot, "--mounting", "0,0,0"), 4, 6);
    }

    [Theory]
    [InlineData("ULog", "airspeed", 12, 0)]
    [InlineData("ULog", "gps_speed", 7, 10)]
    [InlineData("DataFlash", "gps_speed", 7, 10)]
    [InlineData("old DataFlash", "gps_speed", 7, 10)]
    public void ASpeedIsTakenWhenAskedFor(string format, string column, double speed, int firstRow)
    {
        string log = Save(Writers[format](Data), "log");
        Assert.Contains($"speed={column}", Run("replay", log).Messages);
        SensorSample[] samples = SamplesOf(log, new LogOptions(Columns: $"speed={column}"));
        double Expected(Reading r) => r.Index >= firstRow && r.Index % 5 == 0 ? speed : double.NaN;
        Assert.Equal(Data.Select(Expected), samples.Select(sample => Math.Round(sample.Speed, 6)));
    }

    [Theory]
    [InlineData("DataFlash")]
    [InlineData("old DataFlash")]
    public void AnotherSensorCanBeChosen(string format)
    {
        // The second IMU's gyroscope reads nothing, so only its accelerometer, which lies level, is taken.
        string log = Save(Writers[format](Data), "log");
        Assert.Contains("IMU[1]", Run("replay", log).Messages);
        Assert.Equal(G, SamplesOf(log, new LogOptions { Topics = "imu[1]" })[^1].Force.Z, 1e-5);
        Run("replay", log, "--topic", "IMU[2]").Failed("It has them in IMU, IMU[1], MAG");
    }

    [Fact]
    public void ABagsFilesFollowEachOther()
    {
        foreach ((int part, Reading[] some) in Data.Chunk(30).Index())
            Save(new Bags().Write(some), $"bag_{part}.mcap");
        Save("rosbag2_bagfile_information:", "metadata.yaml");
        Assert.Equal(
            Data.Select(r => r.Milliseconds),
            SamplesOf(Folder).Select(s => (long)Math.Round(s.Seconds * 1000))
        );
    }

    [Fact]
    public void ALongLogIsReadWhole()
    {
        Reading[] data = Of(Tour, 14, hertz: 500);
        SensorSample[] samples = SamplesOf(Save(ULogs.New(data), "log"));
        Assert.Equal(data.Select(r => (float)r.Force.X), samples.Select(sample => (float)sample.Force.X));
    }

    [Fact]
    public void ABagThatReplayWroteGivesTheSameAttitudesAndReadings()
    {
        string log = Save(NineAxes(Data));
        Run("replay", log, "-o", In("out.mcap")).Succeeded();
        Assert.Equal(Data.Length, Run("replay", In("out.mcap")).Succeeded().Rows.Length);
        Assert.InRange(Error(Run("replay", log).Text, In("out.mcap"), "total_max_deg"), 0, 1e-4);
    }

    [Fact]
    public void ATopicsNameCannotActOnTheTerminal()
    {
        string messages = Run("replay", Save(new Bags { Topic = "/a\e[2J\u202eb\nc" }.Write(Data), "log")).Messages;
        Assert.Contains("/a [2J b c", messages);
    }

    [Fact]
    public void ALogWithNothingOfUseSaysWhatWasSought()
    {
        Run("replay", Save(ULogs.Header, "log")).Failed("it has no sensor_combined");
        Run("replay", Save(new Bags().Write([]), "log")).Failed("no topic of type sensor_msgs/Imu");
        Run("decode", Save(ULogs.New(Data), "log")).Failed("`orient replay`");
        byte[] newer = [.. ULogs.Header, .. ULogs.Record('B', 0L, 2L, new byte[24])];
        Run("replay", Save(newer, "log")).Failed("a newer feature");
    }

    // The counts are those of Foxglove's ULog reader, and of a search of the file for the IMU message's first bytes.
    [SkippableTheory]
    [InlineData("px4_small.ulg", 1298, 0.3)]
    [InlineData("arducopter_171.bin", 11916, 6)]
    public void ARealLogReplaysBesideItsAutopilot(string name, int rows, double inclination)
    {
        string log = Paths.Shared($"logs/{name}");
        Outcome replay = Run("replay", log).Succeeded();
        Assert.Equal(rows, replay.Rows.Length);
        Assert.DoesNotContain("damaged", replay.Messages);
        Assert.InRange(Error(replay.Text, log, "inclination_rms_deg"), 0, inclination);
    }

    internal static SensorSample[] SamplesOf(string path, LogOptions? options = null, TextWriter? messages = null)
    {
        options ??= new LogOptions();
        using var log = new Log(path, options, new Terminal(Stream.Null, messages ?? TextWriter.Null));
        return [.. new SensorLog(log, options).Read()];
    }

    private double ErrorOfReplay(string log, params string[] flags) =>
        Error(Run(["replay", log, .. flags]).Succeeded().Text, log, "total_rms_deg");

    private double Error(string attitudes, string log, string key)
    {
        using var json = JsonDocument.Parse(Run("compare", Save(attitudes, "a.csv"), log, "--json").Succeeded().Text);
        return json.RootElement.GetProperty(key).GetDouble();
    }
}
