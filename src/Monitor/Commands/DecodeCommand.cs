using System.CommandLine;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var capture = new Argument<string>("CAPTURE")
        {
            Description = "What a board sent, in any of its formats; - for standard input.",
        };
        var samples = new Option<bool>("--samples")
        {
            Description = "From a capture that has both attitudes and raw samples, take the samples.",
        };
        Option<string?> output = Cli.Output("the CSV");
        var command = new Command(
            "decode",
            "Turn a capture into attitude CSV, or into a sensor log if it holds raw samples."
        )
        {
            capture,
            samples,
            output,
        };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(capture), parsed.GetValue(output), parsed.GetValue(samples), terminal)
        );
        return command;
    }

    private static void Run(string path, string? outputPath, bool wantsSamples, Terminal terminal)
    {
        using Stream input = InputFile.Open(path);
        using var output = new OutputFile(outputPath, terminal, path);
        var stream = new BoardStream();
        var said = new HashSet<string>();
        stream.Message += text =>
        {
            if (said.Count < 20 && said.Add(text))
                terminal.Say("The board said: " + text);
        };

        // The first frame decides which of the two tables this is.
        bool? isSensorLog = wantsSamples ? true : null;
        long rows;
        using (var csv = new ResultCsv(output.Stream))
        using (var progress = new Progress(input, terminal))
        {
            stream.Attitude += frame =>
            {
                if (!(isSensorLog ??= false))
                    csv.WriteAttitude(frame);
            };
            stream.Sample += sample =>
            {
                if (isSensorLog ??= true)
                    csv.WriteSample(sample.TimeSeconds, sample.AngularRate, sample.Acceleration);
            };
            Capture.Read(input, path, stream, progress);
            rows = csv.Rows;
        }

        if (rows == 0)
            throw new UserError(
                $"{path} holds no raw samples. Set UsbFormat to TextFormat.Samples in the firmware's settings."
            );
        output.Commit();
        terminal.Say(
            $"{rows} {(isSensorLog == true ? "samples" : "frames")}, {stream.LostFrames} lost, {stream.DamagedLines} damaged lines, {stream.Restarts} restarts."
                + (
                    stream.Info is { } info
                        ? $" {info.Chip} at {info.SampleRateHertz} Hz; faults: {Health.Faults(info.Faults)}."
                        : ""
                )
        );
        if (rows < stream.Frames)
            terminal.Warn(
                $"{stream.Frames - rows} {(isSensorLog == true ? "attitudes" : "raw samples (see --samples)")} in the capture were left out."
            );
        if (stream.Format is StreamFormat.Adafruit or StreamFormat.Plotter)
            terminal.Warn("this format has no time, so the firmware's default rate is assumed.");
    }
}
