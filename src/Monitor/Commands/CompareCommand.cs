using System.CommandLine;
using System.Text;
using NanoOrientation.Analysis.Comparison;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Monitor.Commands;

internal sealed class CompareCommand(Terminal terminal)
{
    private readonly Argument<string> _a = new("A.csv") { Description = "The attitudes to judge." };
    private readonly Argument<string> _b = new("B.csv")
    {
        Description = "The reference: attitudes, or a flight log or a bag that holds them.",
    };
    private readonly Option<bool> _align = new("--align")
    {
        Description = "First find the turn between the earth frames, the mounting and the time offset.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Write the result as JSON." };
    private readonly Option<string?> _plot = new("--plot")
    {
        Description = "Also draw the errors over time.",
        HelpName = "OUT.png",
    };
    private readonly Option<string?> _output = Cli.Output("the result");
    private readonly LogFlags _flagsA = new(isSensorLog: false, whose: "A's");
    private readonly LogFlags _flagsB = new(isSensorLog: false, "-b", "B's");

    public static Command Create(Terminal terminal)
    {
        var compare = new CompareCommand(terminal);
        var command = new Command("compare", "Measure the error between two attitude files.")
        {
            compare._a,
            compare._b,
        };
        command.With([compare._align, compare._json, compare._plot, compare._output]);
        command.With([.. compare._flagsA.Options, .. compare._flagsB.Options]);
        command.SetAction(compare.Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        string pathA = parsed.GetRequiredValue(_a);
        string pathB = parsed.GetRequiredValue(_b);
        string? outputPath = parsed.GetValue(_output);
        string? plotPath = parsed.GetValue(_plot);
        string?[] inputs = [.. Log.FilesOf([pathA, pathB])];
        using var output = new OutputFile(outputPath, terminal, inputs);
        using OutputFile? picture =
            plotPath == null ? null : new OutputFile(plotPath, terminal, [.. inputs, outputPath]);

        AttitudeLog a = AttitudeLog.Open(pathA, _flagsA.Read(parsed), terminal);
        AttitudeLog b = AttitudeLog.Open(pathB, _flagsB.Read(parsed), terminal);
        var comparer = new Comparer(a, b, terminal);
        Report report = parsed.GetValue(_align) ? comparer.Aligned() : comparer.AsTheyAre();

        string text = parsed.GetValue(_json) ? report.ToJson() : report.ToText();
        output.Stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
        if (picture != null)
            report.Draw($"{Path.GetFileName(pathA)} against {Path.GetFileName(pathB)}", picture.Stream);
        output.Commit();
        picture?.Commit();
    }
}
