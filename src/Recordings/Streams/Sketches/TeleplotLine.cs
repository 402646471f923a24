using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>Teleplot's lines: ">name:value", with or without milliseconds between, and the firmware's 3D box.</summary>
internal static partial class TeleplotLine
{
    private const string Number = @"[-+]?\d{1,15}(\.\d+)?";

    private static readonly SketchKind Box = new("teleplot", 5, 12.5, StreamFormat.Teleplot);

    /// <summary>The line as "name:value", and its time if it has one. Null for any other line.</summary>
    public static (string Labelled, double? Seconds)? ParseValue(string line)
    {
        Match match = Value().Match(line);
        if (!match.Success)
            return null;
        Group time = match.Groups["time"];
        return ($"{match.Groups["name"]}:{match.Groups["value"]}", time.Success ? ToNumber(time.Value) / 1000 : null);
    }

    /// <summary>Teleplot's scene has y up, and takes the real part last.</summary>
    public static SketchAttitude? ParseBox(string line) =>
        Cube().Match(line).Groups["part"].Captures.Select(part => ToNumber(part.Value)).ToArray()
            is [double x, double up, double back, double w]
            ? SketchAttitude.OfQuaternion(Box, w, x, -back, up)
            : null;

    private static double ToNumber(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        $@"^>\s*(?<name>\w+)\s*:\s*((?<time>{Number})\s*:\s*)?(?<value>{Number})\s*([|~].*)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Value();

    [GeneratedRegex($@"^>3D\|imu:S:cube:Q(:(?<part>{Number})){{4}}:W:", RegexOptions.ExplicitCapture)]
    private static partial Regex Cube();
}
