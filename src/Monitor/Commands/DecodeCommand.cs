using System.CommandLine;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Binary;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Commands;

internal sealed class DecodeCommand(Terminal terminal)
{
    private const int MostMessagesSaid = 20;

    private readonly Argument<string> _capture = new("CAPTURE")
    {
        Description = "What a board or an Arduino sketch sent, in any of their formats; - for standard input.",
    };
    private readonly Dictionary<CaptureTable, Option<bool>> _tables = new()
    {
        [CaptureTable.Attitudes] = new("--attitudes")
        {
            Description = "Take the attitudes, though raw samples come first.",
        },
        [CaptureTable.Samples] = new("--samples")
        {
            Description = "Take the raw samples, though attitudes come first.",
        },
        [CaptureTable.Readings] = new("--readings")
        {
            Description = "Take the firmware's mean readings, about ten a second, as a sensor log.",
        },
    };
    private readonly Option<string?> _output = Cli.Output("the CSV, or a ROS 2 bag if the name ends in .mcap");
    private readonly LogFlags _lines = new(isSensorLog: true, whose: "a sketch's", hasTopics: false);

    public static Command Create(Terminal terminal)
    {
        var decode = new DecodeCommand(terminal);
        var command = new Command(
            "decode",
            "Turn a capture into attitude CSV, or into a sensor log if it holds raw samples."
        )
        {
            decode._capture,
        };
        command.With([.. decode._tables.Values, decode._output, .. decode._lines.Options]).SetAction(decode.Run);
        return command;
    }

    private static long WriteTable(BoardStream stream, CaptureSurvey survey, IResultWriter results, Action read)
    {
        if (survey.Table == CaptureTable.Attitudes)
            stream.Attitude += frame => results.WriteAttitude(frame);
        if (survey.Table == CaptureTable.Samples)
            stream.Sample += results.WriteSample;
        if (survey.Table == CaptureTable.Readings)
            stream.Readings += results.WriteReadings;
        read();
        results.Finish();
        return results.Rows;
    }

    private static string WhyNone(CaptureTable table, BoardStream stream) =>
        table switch
        {
            CaptureTable.Attitudes when stream.Frames > 0 => "no attitudes. `orient replay` makes them of its samples.",
            CaptureTable.Attitudes => "no attitudes, only mean readings, which --readings takes.",
            CaptureTable.Samples when stream.ReadingsLines > 0 => "no raw samples. --readings takes its mean readings.",
            CaptureTable.Samples => "no raw samples. The firmware sends them when its USB format is samples.",
            _ => "no mean readings. Update the firmware, and have it send its native or samples format.",
        };

    private void Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_capture);
        CaptureTable? asked = AskedTable(parsed);
        LogOptions options = _lines.Read(parsed);
        var stream = new BoardStream(options);
        var board = new BoardRecord();
        board.Follow(stream);
        RepeatMessages(stream);

        using Stream input = InputFile.Open(path);
        if (BinaryLog.Of(input) != null)
            throw new UserError($"{path} is a log, and no capture. `orient replay` and `orient compare` read it.");
        using var output = new OutputFile(parsed.GetValue(_output), terminal, path);
        var survey = CaptureSurvey.Of(input, options, asked);
        IResultWriter results = ResultWriter.For(
            parsed.GetValue(_output),
            output.Stream,
            survey.HasUncertainty,
            survey.HasMagnetometer
        );
        long rows = WriteTable(stream, survey, results, () =>
        {
            using var progress = new Progress(input, terminal);
            Capture.Read(input, path, stream, progress);
        });
        if (rows == 0)
            throw new UserError($"{path} holds {WhyNone(survey.Table, stream)}");
        output.Commit();
        Report(stream, board, survey.Table, rows);
    }

    private CaptureTable? AskedTable(ParseResult parsed) =>
        _tables.Keys.Where(table => parsed.GetValue(_tables[table])).ToArray() switch
        {
            [] => null,
            [CaptureTable table] => table,
            _ => throw new UserError("Give only one of --attitudes, --samples and --readings.", isUsage: true),
        };

    private void RepeatMessages(BoardStream stream)
    {
        HashSet<string> said = [];
        stream.Message += text =>
        {
            if (said.Count < MostMessagesSaid && said.Add(text))
                terminal.Say("The board said: " + text);
        };
    }

    private void Report(BoardStream stream, BoardRecord board, CaptureTable table, long rows)
    {
        string written = $"{rows} {(table == CaptureTable.Attitudes ? "frames" : table.ToString().ToLowerInvariant())}";
        string link =
            stream.Sketch != null
                ? $"read as {stream.FormatName}; {stream.OtherLines} other lines"
                : $"{stream.LostFrames} lost, {stream.DamagedLines} damaged lines, {stream.Restarts} restarts";
        terminal.Say($"{written}, {link}.{(board.Info is BoardInfo info ? Describe(info, board.Faults) : "")}");

        long others = stream.Frames - rows;
        if (table == CaptureTable.Attitudes && others > 0)
            terminal.Warn($"{others} raw samples (see --samples) in the capture were left out.");
        if (table == CaptureTable.Samples && others > 0)
            terminal.Warn($"{others} attitudes (see --attitudes) in the capture were left out.");
        foreach (string assumption in stream.Assumptions)
            terminal.Warn(assumption + ".");
    }

    private static string Describe(BoardInfo info, FaultTotals faults)
    {
        string magnetometer = info.Magnetometer == null ? "" : $" and {info.Magnetometer}";
        return $" {info.Chip} at {info.SampleRateHertz} Hz{magnetometer}; faults: {faults}.";
    }
}
