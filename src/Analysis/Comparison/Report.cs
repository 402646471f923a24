using System.Text.Json;
using System.Text.Json.Nodes;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>The result of a comparison, as text, as JSON and as a chart.</summary>
/// <param name="Errors">One for each row of A that was compared.</param>
/// <param name="Alignment">Null unless one was asked for.</param>
/// <param name="OutsideB">The rows of A that are outside B or in its gaps.</param>
/// <param name="UnreadA">The rows of A that gave no attitude.</param>
/// <param name="UnreadB">The same for B.</param>
internal sealed record Report(List<Error> Errors, Alignment? Alignment, int OutsideB, long UnreadA, long UnreadB)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private static readonly (string Name, Func<Error, double> Of)[] Measures =
    [
        ("total", error => error.Total),
        ("heading", error => error.Heading),
        ("inclination", error => error.Inclination),
    ];

    public string ToText() =>
        string.Join('\n', Alignment == null ? ErrorLines() : ErrorLines().Concat(Lines(Alignment)));

    public string ToJson()
    {
        var json = new JsonObject
        {
            ["version"] = 1,
            ["rows_compared"] = Errors.Count,
            ["rows_skipped"] = OutsideB + UnreadA,
            ["rows_unread_a"] = UnreadA,
            ["rows_unread_b"] = UnreadB,
        };
        foreach ((string name, Func<Error, double> of) in Measures)
        {
            json[$"{name}_rms_deg"] = Math.Round(Error.Rms(Errors, of), 6);
            json[$"{name}_max_deg"] = Math.Round(Errors.Max(of), 6);
        }

        if (Alignment != null)
            Add(json, Alignment);
        return json.ToJsonString(Indented);
    }

    public void Draw(string title, Stream stream)
    {
        var chart = new Chart(title, [.. Measures.Select(measure => $"{measure.Name} error, °")]);
        foreach (Error error in Errors)
            chart.Add(error.Seconds, error.Total, error.Heading, error.Inclination);
        chart.Save(stream);
    }

    private static void Add(JsonObject json, Alignment alignment)
    {
        static JsonArray Parts(Rotation rotation) =>
            [.. Fitting.Parts(rotation.ToWrittenQuaternion()).Select(part => Math.Round(part, 8))];
        bool isDecided = alignment.Fit.IsMountingDecided;
        json["time_offset_s"] = Math.Round(alignment.OffsetSeconds, 6);
        json["time_offset_decided"] = alignment.IsOffsetDecided;
        json["left_wxyz"] = Parts(alignment.Frames.Left);
        json["right_wxyz"] = Parts(alignment.Frames.Right);
        json["mounting_decided"] = isDecided;
        json["mounting_uncertainty_deg"] = isDecided ? Math.Round(alignment.Fit.UncertaintyDegrees(), 3) : null;
        json["mounting_setting"] = isDecided ? MountingText.ToSetting(alignment.Frames.Right.Inverse()) : null;
    }

    private static IEnumerable<string> Lines(Alignment alignment)
    {
        yield return $"\nTime offset, B's clock minus A's: {alignment.OffsetSeconds:F4} s";
        yield return $"A's earth frame within B's (L): {alignment.Frames.Left.ToEulerAngles()}";
        if (!alignment.Fit.IsMountingDecided)
        {
            yield return "Mounting (R): not decided, since the motion was about one axis only, or none.";
            yield break;
        }

        Rotation mounting = alignment.Frames.Right.Inverse();
        yield return "A's sensor on B's body (the inverse of R), to about "
            + $"{alignment.Fit.UncertaintyDegrees():F2} deg:";
        yield return $"    orient configure --mounting={MountingText.ToAngles(mounting)}";
        yield return "In a program's EstimatorSettings:";
        yield return $"    {MountingText.ToSetting(mounting)}";
        if (MountingText.ToSquareSetting(mounting) is string square)
            yield return $"or, if it is meant to be square:\n    {square}";
    }

    private IEnumerable<string> ErrorLines()
    {
        yield return $"{"error, deg", -12}{"RMS", 10}{"worst", 10}";
        foreach ((string name, Func<Error, double> of) in Measures)
            yield return $"{name, -12}{Error.Rms(Errors, of), 10:F3}{Errors.Max(of), 10:F3}";
        yield return $"{Errors.Count} rows of A compared; {OutsideB} skipped, outside B or in its gaps.";
        if (UnreadA + UnreadB > 0)
            yield return $"{UnreadA} rows of A and {UnreadB} of B could not be read.";
    }
}
