using NanoOrientation.Monitor.Commands;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>Runs the tool on a PC that has a stand-in board, and a stand-in for nanoff.</summary>
public abstract class BoardToolTest : ToolTest
{
    internal StandInBoard Esp32 { get; } = new();

    /// <summary>What the user types.</summary>
    protected string Typed { get; set; } = "";

    /// <summary>Called with each line of the tool's messages, as it is said.</summary>
    protected Action<string> OnMessage { get; set; } = _ => { };

    protected Outcome RunOnBoard(params string[] args)
    {
        using var results = new MemoryStream();
        using var messages = new Listener(OnMessage);
        var terminal = new Terminal(results, messages) { Answers = new StringReader(Typed) };
        int code = Task.Run(() => Cli.RunAsync(args, terminal, Esp32.Bench(Folder))).GetAwaiter().GetResult();
        return new Outcome(code, results.ToArray(), messages.ToString());
    }

    private sealed class Listener(Action<string> onLine) : StringWriter
    {
        public override void WriteLine(string? value)
        {
            base.WriteLine(value);
            onLine(value ?? "");
        }
    }
}
