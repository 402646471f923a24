using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>What a pseudo-terminal cannot show: the modem lines, and Windows's ways.</summary>
public sealed class SerialPlatformTests : IDisposable
{
    private readonly Session _session = new();
    private readonly CancellationTokenSource _stop = new(TimeSpan.FromSeconds(30));
    private readonly ScriptedSystem _system = new();

    public enum Unplug
    {
        CancelsTheRead,
        DeniesAccess,
        FailsTheRead,
        ClosesThePort,
        TimesOutForEver,
    }

    // An ESP32 board resets on RTS without DTR, and starts its ROM loader on DTR without RTS.
    [Theory]
    [InlineData(null, null, true, true)]
    [InlineData(true, null, true, true)]
    [InlineData(null, true, true, true)]
    [InlineData(false, null, false, false)]
    [InlineData(null, false, false, false)]
    [InlineData(true, false, true, false)]
    public void BothLinesAreSetBeforeOpeningAndAgreeUnlessToldOtherwise(
        bool? dtr,
        bool? rts,
        bool expectedDtr,
        bool expectedRts
    )
    {
        _system.OnRead = _ => Stop();
        Run(dtr, rts);
        Assert.Equal([$"DTR {expectedDtr}", $"RTS {expectedRts}", "open", "close"], _system.Events);
    }

    [Theory]
    [InlineData(Unplug.CancelsTheRead)]
    [InlineData(Unplug.DeniesAccess)]
    [InlineData(Unplug.FailsTheRead)]
    [InlineData(Unplug.ClosesThePort)]
    [InlineData(Unplug.TimesOutForEver)]
    public void AnUnplugIsFollowedByReconnecting(Unplug unplug)
    {
        _system.OnRead = _ =>
        {
            if (_system.Events.Contains("close"))
                return Stop();
            _system.IsListed = false;
            throw unplug switch
            {
                Unplug.CancelsTheRead => new OperationCanceledException(),
                Unplug.DeniesAccess => new UnauthorizedAccessException(),
                Unplug.FailsTheRead => new IOException(),
                Unplug.ClosesThePort => new InvalidOperationException(),
                _ => new TimeoutException(),
            };
        };
        Run();
        Assert.Equal(2, _system.Events.Count(step => step == "open"));
        Assert.Equal("COM3 is gone. Waiting for the board to come back.", _session.Problem);
    }

    [Fact]
    public void OnePingAndThenSilenceIsAnApplicationThatDidNotLoad()
    {
        byte[] ping = [.. "NFPKTV1\0"u8, .. new byte[32]];
        bool hasPinged = false;
        _system.OnRead = buffer =>
        {
            if (_session.Problem != null)
                return Stop();
            Thread.Sleep(10);
            if (hasPinged)
                throw new TimeoutException();
            hasPinged = true;
            ping.CopyTo(buffer, 0);
            return ping.Length;
        };
        Run();
        Assert.Contains("its application did not load. `orient flash`", _session.Problem);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASketchThatWaitsForACharacterGetsOneOnlyIfTheUserAsks(bool wakes)
    {
        bool hasPrompted = false;
        _system.OnRead = buffer =>
        {
            Thread.Sleep(10);
            string text =
                _system.Events.Contains("write") ? "ypr\t1.00\t2.00\t3.00\r\n"
                : hasPrompted ? ""
                : "Send any character to begin:\r\n";
            hasPrompted = true;
            bool isDone = wakes ? _session.Latest != null : _session.Problem != null;
            return isDone ? Stop() : System.Text.Encoding.ASCII.GetBytes(text, buffer);
        };
        new SerialSource(_system, "COM3", 115200, null, null) { Wakes = wakes }.Run(_session, _stop.Token);
        Assert.Equal(wakes, _system.Events.Contains("write"));
        Assert.Equal(wakes, _session.Latest != null);
        Assert.Equal(
            wakes ? null : "COM3: The sketch waits for a character. Name its port and add --wake to send one.",
            _session.Problem
        );
    }

    [Fact]
    public void FramesThatTurnToNoiseAreNotCalledText()
    {
        List<string?> problems = [];
        _system.OnRead = buffer =>
        {
            Thread.Sleep(10);
            problems.Add(_session.Problem);
            if (_session.Problem?.Contains("wrong baud rate") == true)
                return Stop();
            string text = _session.Latest == null ? "ypr 1 2 3\n" : "\u0080\u00f8";
            return System.Text.Encoding.Latin1.GetBytes(text, buffer);
        };
        Run();
        Assert.Collection(
            problems.OfType<string>().Distinct(),
            first => Assert.Contains("no longer decodes", first),
            second => Assert.Contains("wrong baud rate", second)
        );
    }

    [Fact]
    public void APingThatTheApplicationFollowsIsNoFailureToLoad()
    {
        var stream = new BoardStream();
        stream.Push([.. "NFPKTV1\0"u8, .. new byte[32], .. "Hello\r\n"u8]);
        Assert.DoesNotContain("did not load", stream.Diagnose());
    }

    [Fact]
    public void OnWindowsTheSearchLeavesBluetoothAndBuiltInPortsAlone() =>
        Assert.Equal(
            ["COM3", "COM7"],
            WindowsPorts.WorthSearching(
                [
                    (@"\Device\Serial0", "COM1"),
                    (@"\Device\Silabser0", "COM3"),
                    (@"\Device\BthModem0", "COM4"),
                    (@"\Device\Serial2", "COM7"),
                ],
                ["COM1"]
            )
        );

    public void Dispose()
    {
        _session.Dispose();
        _stop.Dispose();
    }

    private void Run(bool? dtr = null, bool? rts = null) =>
        new SerialSource(_system, "COM3", null, dtr, rts).Run(_session, _stop.Token);

    private int Stop()
    {
        _stop.Cancel();
        return 0;
    }

    private sealed class ScriptedSystem : SerialSystem
    {
        public List<string> Events { get; } = [];

        public bool IsListed { get; set; } = true;

        public Func<byte[], int> OnRead { get; set; } = _ => 0;

        public override string[] Likely() => ["COM3"];

        public override bool Exists(string name) => IsListed;

        public override ISerialPort Create(string name, int baudRate) => new ScriptedPort(this) { BaudRate = baudRate };
    }

    private sealed class ScriptedPort(ScriptedSystem system) : ISerialPort
    {
        public string PortName => "COM3";

        public int BaudRate { get; set; }

        public bool DtrEnable
        {
            get;
            set => system.Events.Add($"DTR {field = value}");
        }

        public bool RtsEnable
        {
            get;
            set => system.Events.Add($"RTS {field = value}");
        }

        public int BytesToRead => 0;

        public void Open() => system.Events.Add("open");

        public int Read(byte[] buffer, int offset, int count) => system.OnRead(buffer);

        public void Write(byte[] buffer, int offset, int count) => system.Events.Add("write");

        public void Dispose() => system.Events.Add("close");
    }
}
