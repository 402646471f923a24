using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoOrientation.Monitor.Streams;

/// <summary>
/// Reads back the lines that the firmware writes for Teleplot, Adafruit's viewer and the Arduino plotter.
/// </summary>
internal sealed partial class ViewerReader
{
    private const string Number = @"(?<n>-?\d{1,15}(\.\d+)?)";

    private double _seconds,
        _teleplotSeconds;

    public Func<double>? Clock { get; set; }

    /// <summary>True for any line of the three formats. The attitude is null for a line that has none.</summary>
    public bool TryRead(string line, out StreamFormat format, out TimedAttitude? attitude)
    {
        Match match = Lines().Match(line);
        double[] n =
        [
            .. match.Groups["n"].Captures.Select(capture => double.Parse(capture.Value, CultureInfo.InvariantCulture)),
        ];
        format =
            line.StartsWith('>') ? StreamFormat.Teleplot
            : line.StartsWith('Q') ? StreamFormat.Adafruit
            : StreamFormat.Plotter;
        attitude = null;
        if (n.Length == 2)
        {
            _seconds += n[0] / 1000 >= _teleplotSeconds ? n[0] / 1000 - _teleplotSeconds : n[0] / 1000;
            _teleplotSeconds = n[0] / 1000;
        }
        else if (match.Success)
        {
            if (format != StreamFormat.Teleplot)
                _seconds = Clock?.Invoke() ?? _seconds + (format == StreamFormat.Adafruit ? 0.02 : 0.08);
            Quaternion q =
                format == StreamFormat.Teleplot ? new(n[3], n[0], -n[2], n[1])
                : format == StreamFormat.Adafruit ? new(n[0], n[1], n[2], n[3])
                : Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(n[0], n[1], n[2])).ToQuaternion();
            if (Math.Abs(q.Length - 1) < 0.01)
                attitude = new TimedAttitude(_seconds, Rotation.CreateFromQuaternion(q));
        }

        return match.Success;
    }

    [GeneratedRegex(
        $@"^(>(roll|pitch|yaw)(:{Number}){{2}}|>3D\|imu:S:cube:Q(:{Number}){{4}}:W:.*|Quaternion: {Number}(, {Number}){{3}}|roll:{Number},pitch:{Number},yaw:{Number})$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Lines();
}
