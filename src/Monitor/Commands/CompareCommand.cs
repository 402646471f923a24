using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NanoOrientation.Monitor.Comparison;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Commands;

internal static class CompareCommand
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private static readonly (string Name, Func<Error, double> Of)[] Measures =
    [
        ("total", e => e.Total),
        ("heading", e => e.Heading),
        ("inclination", e => e.Inclination),
    ];

    public static Command Create(Terminal terminal)
    {
        Argument<string> first = new("A.csv") { Description = "The attitudes to judge." },
            second = new("B.csv") { Description = "The reference." };
        var align = new Option<bool>("--align")
        {
            Description = "First find the turn between the earth frames, the mounting and the time offset.",
        };
        var json = new Option<bool>("--json") { Description = "Write the result as JSON." };
        var plot = new Option<string?>("--plot")
        {
            Description = "Also draw the errors over time.",
            HelpName = "OUT.png",
        };
        Option<string?> output = Cli.Output("the result");
        LogFlags flagsA = new(isSensorLog: false, whose: "A's"),
            flagsB = new(isSensorLog: false, "-b", "B's");
        Command command = new Command("compare", "Measure the error between two attitude files.")
        {
            first,
            second,
            align,
            json,
            plot,
            output,
        }
            .With(flagsA.Options)
            .With(flagsB.Options);
        command.SetAction(parsed =>
        {
            string pathA = parsed.GetRequiredValue(first),
                pathB = parsed.GetRequiredValue(second);
            using var result = new OutputFile(parsed.GetValue(output), terminal, pathA, pathB);
            using OutputFile? picture = parsed.GetValue(plot) is string png
                ? new OutputFile(png, terminal, pathA, pathB, parsed.GetValue(output))
                : null;
            Track a = new(AttitudeLog.Read(pathA, flagsA.Read(parsed), terminal)),
                b = new(AttitudeLog.Read(pathB, flagsB.Read(parsed), terminal));

            Alignment? alignment = parsed.GetValue(align) ? Alignment.Find(a, b) : null;
            List<Error> errors = Error.Between(a, b, alignment?.Rotation ?? default, alignment?.OffsetSeconds ?? 0);
            if (errors.Count == 0)
                throw new UserError(
                    $"The files share no time: A runs from {a.Start:F1} to {a.End:F1} s, and B from {b.Start:F1} to {b.End:F1} s. --align finds the offset."
                );
            if (alignment is { IsMountingDecided: false })
                terminal.Warn(
                    "the motion was about one axis only, or none, so it cannot decide the mounting. Record again, turning about a second axis too."
                );
            if (alignment is { IsMountingDecided: true, UncertaintyDegrees: > 2 })
                terminal.Warn(
                    $"the attitude varies little beside the error, so L and R may be off by {alignment.UncertaintyDegrees:F0} deg. Wider turns would settle them."
                );
            if (alignment is { IsOffsetDecided: false })
                terminal.Warn(
                    "the recordings share no changes of speed, so the time offset cannot be found. Are they of the same motion?"
                );

            int skipped = a.Rows.Count - errors.Count;
            result.Stream.Write(
                Encoding.UTF8.GetBytes(
                    (
                        parsed.GetValue(json)
                            ? ToJson(errors, skipped, alignment)
                            : string.Join('\n', ToText(errors, skipped, alignment))
                    ) + "\n"
                )
            );
            if (picture != null)
                Draw(errors, $"{Path.GetFileName(pathA)} against {Path.GetFileName(pathB)}", picture.Stream);
            result.Commit();
            picture?.Commit();
        });
        return command;
    }

    private static double Rms(IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.RootMeanSquare(values);

    private static IEnumerable<string> ToText(List<Error> errors, int skipped, Alignment? alignment)
    {
        yield return $"{"error, deg", -12}{"RMS", 10}{"worst", 10}";
        foreach ((string name, Func<Error, double> of) in Measures)
            yield return $"{name, -12}{Rms(errors.Select(of)), 10:F3}{errors.Max(of), 10:F3}";
        yield return $"{errors.Count} rows of A compared; {skipped} skipped, outside B or in its gaps.";
        if (alignment == null)
            yield break;

        yield return $"\nTime offset, B's clock minus A's: {alignment.OffsetSeconds:F4} s";
        yield return $"A's earth frame within B's (L): {alignment.Rotation.Left.ToEulerAngles()}";
        if (!alignment.IsMountingDecided)
        {
            yield return "Mounting (R): not decided, since the motion was about one axis only, or none.";
            yield break;
        }

        Rotation mounting = alignment.Rotation.Right.Inverse();
        yield return $"A's sensor on B's body (the inverse of R), to about {alignment.UncertaintyDegrees:F2} deg, for the firmware's Settings.cs:\n    {MountingText.ToSetting(mounting)}";
        if (MountingText.ToSquareSetting(mounting) is string square)
            yield return $"or, if it is meant to be square:\n    {square}";
    }

    private static string ToJson(List<Error> errors, int skipped, Alignment? alignment)
    {
        var result = new JsonObject
        {
            ["version"] = 1,
            ["rows_compared"] = errors.Count,
            ["rows_skipped"] = skipped,
        };
        foreach ((string name, Func<Error, double> of) in Measures)
        {
            result[$"{name}_rms_deg"] = Math.Round(Rms(errors.Select(of)), 6);
            result[$"{name}_max_deg"] = Math.Round(errors.Max(of), 6);
        }

        if (alignment != null)
        {
            static JsonArray Parts(Rotation q) =>
                [.. new[] { q.W, q.X, q.Y, q.Z }.Select(part => Math.Round(part * Math.CopySign(1, q.W), 8))];
            result["time_offset_s"] = Math.Round(alignment.OffsetSeconds, 6);
            result["time_offset_decided"] = alignment.IsOffsetDecided;
            result["left_wxyz"] = Parts(alignment.Rotation.Left);
            result["right_wxyz"] = Parts(alignment.Rotation.Right);
            result["mounting_decided"] = alignment.IsMountingDecided;
            result["mounting_uncertainty_deg"] = alignment.IsMountingDecided
                ? Math.Round(alignment.UncertaintyDegrees, 3)
                : null;
            result["mounting_setting"] = alignment.IsMountingDecided
                ? MountingText.ToSetting(alignment.Rotation.Right.Inverse())
                : null;
        }

        return result.ToJsonString(Indented);
    }

    private static void Draw(List<Error> errors, string title, Stream stream)
    {
        var chart = new Chart(title, [.. Measures.Select(measure => $"{measure.Name} error, °")]);
        foreach (Error error in errors)
            chart.Add(error.Seconds, error.Total, error.Heading, error.Inclination);
        chart.Save(stream);
    }
}
