using System.Diagnostics;
using System.Text;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Monitor.Demo;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Tests.Monitor;

/// <summary>The real tool, in a process of its own, on a real pseudo-terminal.</summary>
public class SerialTests : ToolTest
{
    private const uint Baud115200 = 0x1002;

    private string Port => In("ttyUSB0");

    private static Func<uint, byte[]> Board(string format = "Native")
    {
        List<byte> sent = [];
        var board = new DemoBoard(Enum.Parse<StreamFormat>(format), Vehicle.General, bytes => sent.AddRange(bytes));
        double seconds = 0;
        return _ =>
        {
            sent.Clear();
            board.RunTo(seconds += 0.1);
            return [.. sent];
        };
    }

    [SkippableFact]
    public void ItShowsRecordsAndReconnectsAndAKilledRecordingOpens()
    {
        var first = new PseudoTerminal(Port, Board());
        using var tool = new Running(
            "",
            "monitor",
            Port,
            "--no-web",
            "--record",
            In("flight.txt"),
            "--dtr",
            "on",
            "--rts",
            "off"
        );
        tool.Await("Tracking.");
        first.Dispose();
        tool.Await("is gone");
        using (new PseudoTerminal(Port, Board()))
            tool.Await("Tracking.");
        tool.Kill();

        Assert.Contains("has no DTR and RTS lines", tool.Everything);
        Assert.Matches(@"(?m)^time \d+\.\d\d roll -?\d+\.\d\d pitch -?\d+\.\d\d yaw -?\d+\.\d\d$", tool.Everything);
        Assert.DoesNotContain('\u001b', tool.Everything);
        Outcome decoded = Run("decode", In("flight.txt")).Succeeded();
        Assert.Contains("1 restarts", decoded.Messages);
        Assert.InRange(decoded.Rows.Length, 200, 100000);
    }

    [SkippableFact]
    public void WithNoPortNamedItFindsTheBoardItsBaudRateAndItsFormat()
    {
        Func<uint, byte[]> board = Board("Mavlink");
        using var silent = new PseudoTerminal(In("ttyUSB9"), _ => []);
        using var wire = new PseudoTerminal(Port, baud => baud == Baud115200 ? board(baud) : [0x80, 0xF8, 0, 0xFE]);
        using var tool = new Running($"{In("ttyUSB9")},{Port}", "monitor", "--no-web");
        tool.Await("Silence");
        tool.Await("wrong baud rate");
        tool.Await("ttyUSB0 at 115200 baud, mavlink format");
        tool.Await("roll");
    }

    [SkippableFact]
    public void ASketchsRawReadingsAreFoundAndTracked()
    {
        var tilted = Simulator.Motion.Still(Angles(30, 0, 0));
        byte[] line = Encoding.ASCII.GetBytes(Sketches.PrintSample("a/g", tilted, 0, 0) + "\r\n");
        using var wire = new PseudoTerminal(Port, baud => baud == Baud115200 ? line : [0x80, 0xF8, 0, 0xFE]);
        using var tool = new Running(Port, "monitor", "--no-web");
        tool.Await("ttyUSB0 at 115200 baud, i2cdevlib's a/g format");
        tool.Await("roll 30.0");
        PseudoTerminal.Until(() => tool.Everything.Contains("counts:250"), () => tool.Everything);
    }

    [SkippableTheory]
    [InlineData("NFPKTV1\0\u0001\u0002\u00ff\u00fe", "talking to a debugger")]
    [InlineData("Hello \u001b[2J world\n", "Hello ~[2J world")]
    public void WhenNothingDecodesItSaysWhy(string sent, string verdict)
    {
        using var wire = new PseudoTerminal(Port, _ => Encoding.Latin1.GetBytes(sent));
        Run("monitor", Port, "--no-web", "--seconds", "2").Failed(verdict);
    }

    [SkippableFact]
    public void AFullDiskIsReported()
    {
        using var wire = new PseudoTerminal(Port, Board());
        Run("monitor", Port, "--no-web", "--seconds", "1.5", "--record", "/dev/full").Failed("No space left");
        Run("demo", "--raw", "-o", "/dev/full").Failed("No space left");
    }

    [SkippableFact]
    public void APortThatWillNotOpenIsExplained()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "the causes are Linux's");
        Run("monitor", "/dev/ttyUSB77", "--no-web").Failed("There is no port /dev/ttyUSB77");
        Run("monitor", "/dev/null", "--no-web").Failed("as a serial port");

        // These are the exceptions that System.IO.Ports throws. The tests may run as root, whom neither would stop.
        Assert.Contains(
            "usermod -aG dialout",
            SerialPorts.WhyNot("p", new UnauthorizedAccessException("", new IOException("", 13)))
        );
        Assert.Contains(
            "is busy",
            SerialPorts.WhyNot("p", new UnauthorizedAccessException("", new IOException("", 16)))
        );
    }

    private sealed class Running : IDisposable
    {
        private readonly Process _process;
        private string _text = "";
        private int _read;

        public Running(string ports, params string[] args)
        {
            _process = Process.Start(
                new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "orient"), args)
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    Environment = { [SerialPorts.Variable] = ports },
                }
            )!;
            _process.OutputDataReceived += Take;
            _process.ErrorDataReceived += Take;
            _process.BeginOutputReadLine();
            _process.BeginErrorReadLine();
        }

        public string Everything => Volatile.Read(ref _text);

        /// <summary>Waits for words that come after those last waited for.</summary>
        public void Await(string words)
        {
            PseudoTerminal.Until(
                () => Everything.IndexOf(words, _read, StringComparison.Ordinal) >= 0,
                () => $"no \"{words}\" in:\n{Everything}"
            );
            _read = Everything.IndexOf(words, _read, StringComparison.Ordinal) + words.Length;
        }

        public void Kill()
        {
            _process.Kill();
            _process.WaitForExit();
        }

        public void Dispose()
        {
            Kill();
            _process.Dispose();
        }

        private void Take(object sender, DataReceivedEventArgs line)
        {
            lock (_process)
                _text += line.Data + "\n";
        }
    }
}
