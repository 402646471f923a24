using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>
/// The lines that are a tag and then numbers, whose order, signs and units only the sketch's source tells.
/// </summary>
internal static partial class TaggedLine
{
    private const string Number = @"(?<number>[-+]?\d{1,9}(\.\d+)?([eE][-+]?\d\d?)?)";
    private const double Degree = Scalar.RadiansPerDegree;

    private static readonly SketchKind Quat = new("i2cdevlib's quat", 5, 100);
    private static readonly SketchKind Quaternion = new("adafruit", 5, 50, StreamFormat.Adafruit);
    private static readonly SketchKind Euler = new("i2cdevlib's euler", 4, 100);
    private static readonly SketchKind YawPitchRoll = new("i2cdevlib's ypr", 3, 100);
    private static readonly SketchKind Orientation = new("Adafruit's Orientation", 2, 10);
    private static readonly SketchKind ListedAngles = new("listed angles", 2, 50);
    private static readonly SketchKind Counts = new("i2cdevlib's a/g", 2, 100);
    private static readonly SketchKind MotionCal = new("MotionCal's Raw", 3, 100);
    private static readonly SketchKind AhrsDebug = new("Adafruit's Raw", 3, 10);
    private static readonly SketchKind Unified = new("Adafruit's Uni", 2, 100);

    /// <summary>Null for any other line.</summary>
    public static SketchFrame? Parse(string line)
    {
        Match match = TagAndNumbers().Match(line);
        if (!match.Success)
            return null;
        string tag = string.Concat(match.Groups["tag"].Value.Where(char.IsAsciiLetter)).ToLowerInvariant();
        double[] n = [.. match.Groups["number"].Captures.Select(ToNumber)];
        bool hasDecimals = line.Contains('.');
        return (tag, n.Length) switch
        {
            ("quat", 4) => SketchAttitude.OfQuaternion(Quat, n[0], n[1], n[2], n[3]),
            ("quaternion", 4) => SketchAttitude.OfQuaternion(Quaternion, n[0], n[1], n[2], n[3]),
            ("ypr", 3) => new SketchAttitude(YawPitchRoll, DmpAngles.FromYawPitchRoll(n[0], n[1], n[2])),
            ("euler", 3) => new SketchAttitude(Euler, DmpAngles.FromEuler(n[0], n[1], n[2])),
            ("orientation", 3) => SketchAttitude.OfDegrees(Orientation, n[2], n[1], n[0]),
            ("yawpitchroll", 3) => SketchAttitude.OfDegrees(ListedAngles, n[2], n[1], n[0]),
            ("rollpitchyaw" or "rpy", 3) => SketchAttitude.OfDegrees(ListedAngles, n[0], n[1], n[2]),
            ("pitchrollyaw", 3) => SketchAttitude.OfDegrees(ListedAngles, n[1], n[0], n[2]),
            ("ag", 6) or ("agm", 9) => InCounts(n),
            ("raw", 9) when hasDecimals => NineAxes(AhrsDebug, n, 1, Degree, 1),
            ("raw", 9) => NineAxes(MotionCal, n, Scalar.StandardGravity / 8192, Degree / 16, 0.1),
            ("uni", 9) => NineAxes(Unified, n, 1, 1, 1),
            _ => null,
        };
    }

    private static double ToNumber(System.Text.RegularExpressions.Capture number) =>
        double.Parse(number.Value, CultureInfo.InvariantCulture);

    private static Vector3D Three(double[] numbers, int at) => new(numbers[at], numbers[at + 1], numbers[at + 2]);

    private static SketchSample InCounts(double[] numbers) =>
        new(Counts, Gyro: new(Three(numbers, 3), Units.Counts), Accelerometer: new(Three(numbers, 0), Units.Counts));

    // A board with no magnetometer prints zeros for it.
    private static SketchSample NineAxes(SketchKind kind, double[] numbers, double force, double rate, double field) =>
        new(
            kind,
            Gyro: new(Three(numbers, 3), Factor: rate),
            Accelerometer: new(Three(numbers, 0), Factor: force),
            Magnetometer: new(Three(numbers, 6), Factor: field)
        );

    [GeneratedRegex(
        @"^(?<tag>[A-Za-z][A-Za-z/,\s]{0,24})[:=]?\s*" + Number + @"([,;\s]+" + Number + @"){2,8}[,;\s]*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex TagAndNumbers();
}
