using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Recordings;

/// <summary>One motion, written as people write it, must replay as its clean log does.</summary>
public class LogReaderTests : ToolTest
{
    private static readonly double[][] Data = Samples(Motion.Flight, 12);
    private static readonly string Clean = Table(CleanHeader, Data);

    private static readonly Dictionary<string, (Func<string> Text, string Flags, string Said)> Dialects = new()
    {
        ["short names, no units"] = (
            () => Table("t,gx,gy,gz,ax,ay,az", Data),
            "",
            "gyroscope is in rad/s, since it then agrees"
        ),
        ["degrees and g, no units"] = (
            () => Table("millis,GyX,GyY,GyZ,AcX,AcY,AcZ", Scaled(1000, 1 / Degree, 1 / G)),
            "",
            "gyroscope is in deg/s"
        ),
        ["units in names"] = (
            () =>
                Table(
                    "Time_us,GyroX_dps,GyroY_dps,GyroZ_dps,AccelX_mg,AccelY_mg,AccelZ_mg",
                    Scaled(1e6, 1 / Degree, 1000 / G)
                ),
            "",
            ""
        ),
        ["another order"] = (
            () =>
                Table(
                    "Z_ACC,y_acc,x_acc,temp,z_gyro,y_gyro,x_gyro,TIMESTAMP",
                    Data.Select(r => new[] { r[6], r[5], r[4], 25, r[3], r[2], r[1], r[0] + 1.7e9 })
                ),
            "",
            "time is in s"
        ),
        ["EuRoC"] = (
            () =>
                Rows(
                    "#timestamp [ns],w_RS_S_x [rad s^-1],w_RS_S_y [rad s^-1],w_RS_S_z [rad s^-1],"
                        + "a_RS_S_x [m s^-2],a_RS_S_y [m s^-2],a_RS_S_z [m s^-2]",
                    r => $"{Nanoseconds(r)},{Six(r)}"
                ),
            "",
            ""
        ),
        ["ROS"] = (
            () =>
                Rows(
                    "%time,field.header.seq,field.header.stamp,field.header.frame_id,"
                        + "field.orientation.x,field.angular_velocity.x,"
                        + "field.angular_velocity.y,field.angular_velocity.z,"
                        + "field.angular_velocity_covariance0,field.linear_acceleration.x,"
                        + "field.linear_acceleration.y,field.linear_acceleration.z",
                    r =>
                        $"{Nanoseconds(r) / 70000000 * 70000000},7,{Nanoseconds(r)},imu,0,{r[1]},"
                        + $"{r[2]},{r[3]},0,{r[4]},{r[5]},{r[6]}"
                ),
            "",
            "time is in ns"
        ),
        ["ROS 2"] = (
            () =>
                Rows(
                    "header.stamp.sec,header.stamp.nanosec,angular_velocity.x,angular_velocity.y,"
                        + "angular_velocity.z,linear_acceleration.x,linear_acceleration.y,linear_acceleration.z",
                    r => $"{Nanoseconds(r) / 1000000000},{Nanoseconds(r) % 1000000000},{Six(r)}"
                ),
            "",
            ""
        ),
        ["counts"] = (
            () =>
                Table(
                    "ms,gx,gy,gz,ax,ay,az",
                    Scaled(1000, 131 / Degree, 4096 / G).Select(r => r.Select(v => Math.Round(v)))
                ),
            "",
            "counts:250"
        ),
        ["counts by flag, no time"] = (
            () =>
                Table(
                    "gx,gy,gz,ax,ay,az",
                    Scaled(1, 65.5 / Degree, 8192 / G).Select(r => r[1..].Select(v => Math.Round(v)))
                ),
            "--rate 100 --gyro-unit counts:500 --acc-unit counts:4",
            ""
        ),
        ["no header"] = (
            () => Rows("", r => $"a/g:\t{r[0]}\t{r[4]}\t{r[5]}\t{r[6]}\t{r[1]}\t{-r[2]}\t{r[3]}"),
            "--columns _,t,ax,ay,az,gx,-gy,gz",
            ""
        ),
        ["odd names"] = (() => Table("when,p,q,r,acc_x,acc_y,acc_z", Data), "--columns t=WHEN,gx=p,gy=3,gz=r", ""),
        ["semicolons, decimal commas, a title"] = (
            () => "Flight 7;;;\r\n\r\n" + Clean.Replace(',', ';').Replace('.', ',').Replace("\n", ";;\r\n"),
            "",
            "1 without data (line 1)"
        ),
        ["quoted decimal commas"] = (() => Regex.Replace(Clean, @"(-?\d+)\.(\d+)", "\"$1,$2\""), "", ""),
        ["aligned with spaces"] = (
            () => Regex.Replace(Clean, "[^,\n]+,?", cell => cell.Value.TrimEnd(',').PadLeft(16)),
            "",
            ""
        ),
        ["a row of units"] = (
            () =>
                Table(
                    "Time,Gyro X,Gyro Y,Gyro Z,Acc X,Acc Y,Acc Z\nms,°/s,°/s,°/s,m/s²,m/s²,m/s²",
                    Scaled(1000, 1 / Degree, 1)
                ),
            "",
            ""
        ),
        ["old Mac line ends"] = (() => Clean.Replace('\n', '\r'), "", ""),
        ["date-times"] = (
            () =>
                Rows(CleanHeader.Replace("time_s", "Timestamp"), r =>
                    $"{Moment(r):yyyy-MM-ddTHH:mm:ss.fff}+02:00,{Six(r)}"
                ),
            "",
            ""
        ),
        ["day-first date-times over midnight"] = (
            () =>
                Rows(CleanHeader.Replace("time_s", "Date Time"), r => $"{Moment(r):dd/MM/yyyy HH:mm:ss.fff},{Six(r)}"),
            "",
            "clock wrapped"
        ),
        ["a 32-bit wrap"] = (
            () =>
                Rows(CleanHeader.Replace("time_s", "micros"), r =>
                    $"{(uint)(long)Math.Round(r[0] * 1e6 - 5e6)},{Six(r)}"
                ),
            "",
            "clock wrapped"
        ),
        ["Arduino's stamps, in bunches"] = (
            () =>
                "23:59:54.000 -> ets Jun  8 2016\n23:59:54.900 -> gx,gy,gz,ax,ay,az\n"
                + Rows(null, r => $"{Moment([Math.Ceiling(r[0] / 0.047) * 0.047]):HH:mm:ss.fff} -> {Six(r)},"),
            "",
            "bunches"
        ),
        ["stamps in whole seconds"] = (() => Rows(CleanHeader, r => $"{Math.Floor(r[0])},{Six(r)}"), "", "bunches"),
        ["labelled values"] = (
            () =>
                Rows("Starting, id=104", r =>
                    $"t={r[0]:F2} ax:{r[4]:F6} ay:{r[5]:F6}\taz:{r[6]:F6}, gx: {r[1]:F6}, gy: {r[2]:F6}, gz: {r[3]:F6}"
                ),
            "",
            ""
        ),
        ["JSON lines"] = (
            () =>
                Rows(null, r =>
                    $"{{\"t\": {r[0]}, \"gyro\": [{r[1]}, {r[2]}, {r[3]}], \"accel\": [{r[4]}, {r[5]}, {r[6]}]}}"
                ),
            "",
            ""
        ),
        ["Adafruit's example"] = (
            () =>
                Rows("Adafruit MPU6050 test!", r =>
                    $"Acceleration X: {r[4]}, Y: {r[5]}, Z: {r[6]} m/s^2\nRotation X: {r[1]}, Y: "
                    + $"{r[2]}, Z: {r[3]} rad/s\nTemperature: 24.1 degC\n"
                ),
            "--rate 100",
            ""
        ),
    };

    public static TheoryData<string> Names => [.. Dialects.Keys];

    private static IEnumerable<double[]> Scaled(double time, double gyro, double force) =>
        Data.Select(r =>
            r.Select(
                    (v, i) =>
                        Math.Round(
                            v
                                * (
                                    i == 0 ? time
                                    : i < 4 ? gyro
                                    : force
                                ),
                            6
                        )
                )
                .ToArray()
        );

    private static string Rows(string? header, Func<double[], string> row) =>
        (header == null ? "" : header + "\n") + string.Concat(Data.Select(r => row(r) + "\n"));

    private static string Six(double[] row) => string.Join(',', row[1..]);

    private static long Nanoseconds(double[] row) => 1403636579758555392 + (long)Math.Round(row[0] * 1e9);

    private static DateTime Moment(double[] row) =>
        new DateTime(2024, 2, 1, 23, 59, 55, DateTimeKind.Utc).AddMilliseconds(Math.Round(row[0] * 1000));

    private void ReplaysLikeClean(Outcome outcome, double degrees = 0.02)
    {
        (double Seconds, Rotation Attitude)[] expected = Run("replay", Save(Clean, "clean.csv")).Rows,
            rows = outcome.Succeeded().Rows;
        Assert.DoesNotContain("warning", outcome.Messages);
        Assert.Equal(expected.Length, rows.Length);
        Assert.Equal(expected[^1].Seconds, rows[^1].Seconds - rows[0].Seconds, Math.Max(1e-5, degrees / 20));
        Near(expected[^1].Attitude, rows[^1].Attitude, degrees);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ADialectReadsAsTheCleanLogDoes(string name)
    {
        (Func<string> text, string flags, string said) = Dialects[name];
        Outcome outcome = Run(["replay", Save(text()), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        ReplaysLikeClean(outcome, said == "bunches" ? 1.5 : 0.05);
        Assert.Contains(said, outcome.Messages);
    }

    [Fact]
    public void AnyEncodingWillDo()
    {
        string text = Table(
            "Time (µs),Gyroscope X (°/s),Gyroscope Y (°/s),Gyroscope Z (°/s),Acc X [m/s²],Acc Y [m/s²],Acc Z [m/s²]",
            Scaled(1e6, 1 / Degree, 1)
        );
        Assert.All(
            [
                Encoding.UTF8,
                Encoding.Latin1,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
                Encoding.UTF32,
            ],
            encoding =>
            {
                Outcome outcome = Run("replay", Save(text, encoding: encoding));
                ReplaysLikeClean(outcome);
                Assert.Equal("", outcome.Messages);
            }
        );
    }

    [Fact]
    public void JunkBetweenRowsIsSkippedAndCounted() =>
        Gen.Select(
                Gen.Int[2, 1100],
                Gen.OneOf(
                    "",
                    "\"",
                    "E (312) i2c: timeout",
                    "1,2",
                    "5,1,,3,4,5,6",
                    "5,NaN,2,3,4,5,6",
                    "5,1,2,3,4,5,6,7,8",
                    CleanHeader,
                    "7000,0,0,0,0,0,9"
                )
            )
            .Array[1, 6]
            .ForAll(
                insertions =>
                {
                    List<string> lines = [.. Clean.Split('\n')];
                    var junk = insertions
                        .DistinctBy(insertion => insertion.Item1 / 2)
                        .OrderByDescending(insertion => insertion.Item1)
                        .ToList();
                    foreach ((int at, string line) in junk)
                        lines.Insert(at, line);
                    Outcome outcome = Run("replay", Save(string.Join('\n', lines)));
                    ReplaysLikeClean(outcome, 1e-9);
                    if (junk.Count(each => each.Item2 != "") is int count and > 0)
                        Assert.Contains($"skipped {count} row", outcome.Messages);
                    if (junk[^1].Item2 != "")
                        Assert.Matches($@"\(lines? {junk[^1].Item1 + 1}\b", outcome.Messages);
                },
                40
            );

    [Fact]
    public void NoTextMakesItCrash() =>
        Gen.OneOf(
                "0",
                "1",
                "9.8",
                "-",
                "1e308",
                ",",
                ",",
                ",",
                ";",
                "\t",
                " ",
                "\n",
                "\n",
                "\r",
                "\"",
                ":",
                "ax=",
                "12:00:01.234 -> ",
                "[",
                "é",
                "\n1,0,0,0,0,0,9",
                "\n2,0,0,0,0,0,9"
            )
            .Array[0, 60]
            .ForAll(parts => Assert.All(["6d", "gyro"], mode =>
                    {
                        Outcome outcome = Run(
                            "replay",
                            Save((parts.Length % 3 == 0 ? "" : CleanHeader + "\n") + string.Concat(parts)),
                            "--mode",
                            mode
                        );
                        Assert.DoesNotContain("unexpected", outcome.Messages);
                        Assert.All(outcome.Rows, row => Assert.True(double.IsFinite(row.Seconds)));
                    }), 400);

    [Fact]
    public void ACellIsANumberOnlyIfDotNetAgrees() =>
        Gen.Char["0123456789.eE+-"]
            .Array[0, 8]
            .ForAll(
                characters =>
                {
                    string text = new(characters);
                    if (text.Count('.') > 1)
                        return;
                    bool isNumber =
                        double.TryParse(text, System.Globalization.NumberStyles.Float, null, out double expected)
                        && double.IsFinite(expected);
                    Assert.Equal(
                        isNumber ? expected : (double?)null,
                        Cells.TryNumber(text, out double value) ? value : null
                    );
                },
                20000
            );

    [Fact]
    public void ACutLastLineIsLeftOut()
    {
        string text = Rows(CleanHeader, r => string.Join(',', r.Select(v => $"{v:F4}"))).TrimEnd();
        Assert.Equal(Data.Length, Run("replay", Save(text)).Rows.Length);
        Assert.All([2, 6, 20], cut =>
            Assert.Contains($"1 cut short (line {Data.Length + 1})", Run("replay", Save(text[..^cut])).Messages)
        );
    }

    [Fact]
    public void AfterARebootTimeRunsOnAndTiltIsFoundAgain()
    {
        Outcome outcome = Run(
                "replay",
                Save(
                    Clean + "rst:0xc (SW_CPU_RESET)\n" + Table(CleanHeader, Samples(Motion.Still(Angles(60, 0, 0)), 4))
                )
            )
            .Succeeded();
        Assert.Contains("1 after the clock restarted (line 1204)", outcome.Messages);
        Assert.Equal(15.99, outcome.Rows[^1].Seconds, 1e-6);
        Assert.InRange(TiltDegrees(Angles(60, 0, 0), outcome.Rows[^1].Attitude), 0, 0.3);
        Run(
                "replay",
                Save(
                    Clean
                        + Table("time_s,acc_x_mps2,acc_y_mps2,acc_z_mps2,gyro_x_radps,gyro_y_radps,gyro_z_radps", Data)
                )
            )
            .Failed("line 1202 is a header with other columns");
    }

    [Fact]
    public void SwappedAxesAndWrongUnitsAreNoticed()
    {
        string swapped = Save(
            Table(CleanHeader, Data.Select(r => new[] { r[0], r[2], -r[1], r[3], r[4], r[5], r[6] }))
        );
        Assert.Contains("--columns gx=-3,gy=2,gz=4", Run("replay", swapped).Messages);
        ReplaysLikeClean(Run("replay", swapped, "--columns", "gx=-3,gy=2,gz=4"));

        string mislabelled = Save(Clean.Replace("radps", "dps"));
        Assert.Matches(@"shows 0\.01[78]\d* times the turning", Run("replay", mislabelled).Messages);
        Assert.Contains("is ignored", Run("replay", mislabelled, "--gyro-unit", "rad/s").Messages);
        ReplaysLikeClean(Run("replay", mislabelled, "--gyro-unit", "rad/s", "--columns", "gx=2"));
        Assert.Contains("typically reads 9.8", Run("replay", Save(Clean.Replace("mps2", "g"))).Messages);
    }

    [Fact]
    public void WhatCannotBeToldIsAskedFor()
    {
        Run("replay", Save(Table("t,gx,gy,gz,ax,ay,az", Data[..200]))).Failed("--gyro-unit rad/s or --gyro-unit deg/s");
        Run("replay", Save(Table(CleanHeader.Replace("time_s", "t"), Scaled(100, 1, 1)))).Failed("--time-unit");
        Run("replay", Save(Table("", Data))).Failed("7 columns and no header. Say where with --columns");
        Run("replay", Save(Table("t,gyro1_x,gyro2_x,gyro_y,gyro_z,ax,ay,az", Data.Select(r => r.Prepend(r[0])))))
            .Failed("gx could be");
        Run("replay", Save(Clean.Replace('.', ','))).Failed("decimal commas");
        Run("replay", Save(Clean), "--mode", "9d").Failed("no magnetometer");
        Run("replay", Save(Run("demo", "--raw").Text)).Failed("orient decode");
        Run("replay", In("none.csv")).Failed("does not exist");
    }

    [Fact]
    public void AMessageNamesTheColumnAsTheFlagCountsIt()
    {
        Run("replay", Save(Rows(CleanHeader, r => $"{string.Join(',', r[..^1])},"))).Failed("column 7, \"acc_z_mps2\"");
        Run("replay", Save(Rows(null, r => $"12:00:01.000 -> {Six(r)}"))).Failed("it has 6 columns and no header");
        Run("replay", Save(Table(CleanHeader + ",note", Data))).Failed("the header has 8 columns, but line 2 has 7");
    }

    [Fact]
    public void ZerosAfterAPowerCutAreNoRows() =>
        ReplaysLikeClean(Run("replay", Save(Clean + new string('\0', 200_000))));

    [Fact]
    public void WhatDecodeWritesAtTenHertzIsReadWhole()
    {
        const string Header = Reading.NineAxisHeader + ",temperature_c,vibration_mps2,orient_format";
        static string Line(Reading r) =>
            $"{r.Seconds},{Reading.Text(r.Rate)},{Reading.Text(r.Force)},"
            + (r.Index % 2 == 1 ? $"{Reading.Text(r.Field)},24.5,0.1,1" : ",,,,,1");
        Outcome outcome = Run("replay", Save(Reading.Lines(Header, Reading.Of(Reading.Tour, 14, 10), Line)))
            .Succeeded();
        Assert.Equal(("", 140), (outcome.Messages, outcome.Rows.Length));
        Near(Angles(40, 30, 90), outcome.Rows[^1].Attitude, 1);
    }

    [Fact]
    public void ABinaryFileOrAnEndlessLineIsRefused()
    {
        byte[] noise = new byte[100000];
        new Random(1).NextBytes(noise);
        Run("replay", Save(noise)).Failed("binary file");
        Run("replay", Save(CleanHeader + "\n" + new string('1', 65537))).Failed("line 2 is longer than 64 KB");
    }

    [Fact]
    public void ALongRunShowsProgress()
    {
        using var file = new MemoryStream(new byte[200]) { Position = 50 };
        using var messages = new StringWriter();
        using var progress = new Progress(file, new Terminal(Stream.Null, messages), firstSeconds: 0);
        for (int i = 0; i < 1024; i++)
            progress.Tick();
        Assert.Equal(" 25 % read", messages.ToString().TrimEnd());
    }
}
