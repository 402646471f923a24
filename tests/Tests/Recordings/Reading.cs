using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Recordings;

/// <summary>A generated sample in SI units, with the attitude that it was taken at.</summary>
public sealed record Reading(
    int Index,
    double Seconds,
    Vector3D Rate,
    Vector3D Force,
    Vector3D Field,
    Rotation Attitude
)
{
    public const string NineAxisHeader = ToolTest.CleanHeader + ",mag_x_ut,mag_y_ut,mag_z_ut";

    /// <summary>In µT, east, north and up.</summary>
    public static readonly Vector3D EarthField = new(0, 20, -44);

    /// <summary>Rests, then rolls 40°, pitches 30° and yaws 90° in turn, and rests again until 14 s.</summary>
    public static readonly Motion Tour = new(t =>
        Angles(40 * Motion.Ramp(t, 3, 5), 30 * Motion.Ramp(t, 5.5, 7.5), 90 * Motion.Ramp(t, 8, 11))
    );

    public Vector3D Dps => Rate * (1 / Degree);

    public Vector3D Gs => Force * (1 / G);

    public long Milliseconds => (long)Math.Round(Seconds * 1000);

    /// <summary>With an MPU6050's noise, and a gyroscope's offset of a few tenths of a degree a second.</summary>
    public static Reading[] Of(Motion motion, double seconds, double hertz = 25, int seed = 1)
    {
        var random = new Random(seed);
        Vector3D offset = random.Noise(0.006);
        Reading At(int index)
        {
            double t = index / hertz;
            Rotation attitude = motion.Attitude(t);
            Vector3D rate = (motion.Attitude(t - 1 / hertz).Inverse() * attitude).ToRotationVector() * hertz;
            Vector3D push = (motion.Acceleration?.Invoke(t) ?? default) + Vector3D.UnitZ * G;
            return new Reading(
                index,
                t,
                rate + offset + random.Noise(0.001),
                attitude.Inverse().Rotate(push) + random.Noise(0.03),
                attitude.Inverse().Rotate(EarthField) + random.Noise(0.3),
                attitude
            );
        }

        return [.. Enumerable.Range(0, (int)(seconds * hertz)).Select(At)];
    }

    public static string Text(Vector3D v, string separator = ",", string format = "F5") =>
        string.Join(separator, new[] { v.X, v.Y, v.Z }.Select(part => part.ToString(format, null)));

    public static string Whole(Vector3D v, string separator = ",") => Text(v, separator, "F0");

    /// <summary>From forward-left-up to forward-right-down.</summary>
    public static Vector3D Flipped(Vector3D v) => new(v.X, -v.Y, -v.Z);

    public static string Lines(string header, IEnumerable<Reading> readings, Func<Reading, string> line) =>
        (header == "" ? "" : header + "\n") + string.Concat(readings.Select(reading => line(reading) + "\n"));

    public static string SixAxes(IEnumerable<Reading> readings) =>
        Lines(ToolTest.CleanHeader, readings, r => $"{r.Seconds:F4},{Text(r.Rate)},{Text(r.Force)}");

    public static string NineAxes(IEnumerable<Reading> readings) =>
        Lines(NineAxisHeader, readings, r => $"{r.Seconds:F4},{Text(r.Rate)},{Text(r.Force)},{Text(r.Field)}");
}
