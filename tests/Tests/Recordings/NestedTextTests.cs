using System.Text;
using System.Text.Json;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings;

/// <summary>Lines that name their values, or that a monitor has stamped: a log and a live stream read them alike.</summary>
public class NestedTextTests : ToolTest
{
    private static readonly Reading[] Data = Of(Tour, 14);

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private static readonly Dictionary<string, (string Header, Func<Reading, string> Line)> Styles = new()
    {
        ["nested JSON"] = ("", r => JsonSerializer.Serialize(Nested(r))),
        ["indented JSON"] = ("[", r => JsonSerializer.Serialize(Nested(r), Indented) + ","),
        ["JSON with dates"] = ("[", r => JsonSerializer.Serialize(Dated(r), Indented) + ","),
        ["JSON with arrays"] = ("", r =>
            $"{{\"ms\": {r.Milliseconds}, \"imu\": {{\"acc\": [{Text(r.Force)}], \"gyro\": [{Text(r.Rate)}]}}}}"
        ),
        ["rostopic echo"] = ("", r => Echo(r, "secs", "nsecs", " [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]")),
        ["ros2 topic echo"] = ("", r => Echo(r, "sec", "nanosec", string.Concat(Enumerable.Repeat("\n- 0.0", 9)))),
        ["a header"] = ("time_ms,ax,ay,az,gx,gy,gz", r => $"{r.Milliseconds},{Text(r.Force)},{Text(r.Rate)}"),
        ["decimal commas"] = ("time_ms;ax;ay;az;gx;gy;gz", r =>
            $"{r.Milliseconds};{Text(r.Force, ";")};{Text(r.Rate, ";")}".Replace('.', ',')
        ),
        ["GForce"] = ("millis,GForceX,GForceY,GForceZ,GyroX,GyroY,GyroZ", r =>
            $"{r.Milliseconds},{Text(r.Gs)},{Text(r.Dps)}"
        ),
        ["labels without colons"] = ("", r => $"ms {r.Milliseconds} {Labelled(r, " ", " ")}"),
        ["colours"] = ("", r => $"\e[0;32mms={r.Milliseconds} {Labelled(r, "=", " ")}\e[0m"),
        ["PlatformIO's stamps"] = ("", r => $"12:00:{r.Seconds:00.000} > {Labelled(r, ":", " ")}"),
        ["a terminal's stamps"] = ("", r => $"[12:00:{r.Seconds:00.000}] {Labelled(r, ":", " ")}"),
        ["Teleplot with times"] = ("", r => ">" + Labelled(r, $":{r.Milliseconds}:", "\n>")),
        ["Adafruit's Uni"] = ("", r => $"12:00:{r.Seconds:00.000} -> Uni:{Text(r.Force)},{Text(r.Rate)},0,0,0"),
    };

    public static TheoryData<string> Names => [.. Styles.Keys];

    public static IEnumerable<string> Examples(Reading[] data) =>
        Styles.Values.Select(style => Lines(style.Header, data, style.Line));

    [Theory]
    [MemberData(nameof(Names))]
    public void ReplayReadsItWithNoFlag(string style)
    {
        Outcome outcome = Run("replay", Save(Lines(Styles[style].Header, Data, Styles[style].Line))).Succeeded();
        Assert.Equal(Data.Length, outcome.Rows.Length);
        Near(Angles(40, 30, 90), outcome.Rows[^1].Attitude, 1.5);
        Assert.DoesNotContain("skipped", outcome.Messages);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ALiveStreamReadsItAlike(string style)
    {
        List<SampleFrame> samples = [];
        var stream = new BoardStream { Clock = () => 0 };
        stream.Sample += samples.Add;
        stream.Push(Encoding.UTF8.GetBytes(Lines(Styles[style].Header, Data, Styles[style].Line)));
        stream.End();
        Assert.Equal(Data.Length, samples.Count);
        Assert.All(Data.Zip(samples), pair =>
            Assert.InRange(
                (pair.First.Rate - pair.Second.AngularRate).Length
                    + (pair.First.Force - pair.Second.Acceleration).Length,
                0,
                1e-3
            )
        );
    }

    private static object Nested(Reading r) =>
        new
        {
            time_s = r.Seconds,
            name = "imu",
            accel = Parts(r.Force),
            gyro = Parts(r.Rate),
        };

    private static object Dated(Reading r) =>
        new
        {
            time = DateTime.UnixEpoch.AddYears(55).AddMilliseconds(r.Milliseconds),
            acc = r.Force.ToArray(),
            gyro = r.Rate.ToArray(),
        };

    private static object Parts(Vector3D v) =>
        new
        {
            x = v.X,
            y = v.Y,
            z = v.Z,
        };

    private static string Labelled(Reading r, string mark, string between) =>
        string.Join(
            between,
            "ax ay az gx gy gz"
                .Split(' ')
                .Zip([.. r.Force.ToArray(), .. r.Rate.ToArray()], (name, value) => $"{name}{mark}{value:F5}")
        );

    private static string Echo(Reading r, string seconds, string nanoseconds, string covariance)
    {
        string Field(string name, Vector3D v, string more = "") =>
            $"{name}:\n  x: {v.X}\n  y: {v.Y}\n  z: {v.Z}{more}\n{name}_covariance:{covariance}\n";
        return $"header:\n  stamp:\n    {seconds}: {1_700_000_000 + r.Milliseconds / 1000}\n"
            + $"    {nanoseconds}: {r.Milliseconds % 1000 * 1_000_000}\n  frame_id: imu_link\n"
            + Field("orientation", default, "\n  w: 0.0")
            + Field("angular_velocity", r.Rate)
            + Field("linear_acceleration", r.Force)
            + "---";
    }
}
