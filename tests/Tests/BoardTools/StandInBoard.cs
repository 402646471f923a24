using System.Text;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Firmware;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>
/// An ESP32 on a serial port, in simulated time. It boots the firmware's own settings code, driver and loop, resets on
/// RTS, and falls silent after a debugger's ping.
/// </summary>
internal sealed class StandInBoard : SerialSystem
{
    public const string Port = "/dev/ttyUSB0";

    private const double ReadSeconds = 0.05;

    private readonly Queue<byte> _sent = new();
    private double _now,
        _bootedAt;
    private SimulatedClock _clock = new();
    private AttitudeTracker? _tracker;
    private bool _hasBooted;

    public StandInBoard() => Nanoff = new StandInNanoff(this);

    public StandInNanoff Nanoff { get; }

    /// <summary>The build of nanoFramework in its flash; null on an empty board.</summary>
    public string? Target { get; set; } = "ESP32_REV0";

    /// <summary>The version that its firmware reports; null if none is deployed, or it does not load.</summary>
    public string? Firmware { get; set; } = Release.Version;

    /// <summary>What a program other than the firmware prints at its start.</summary>
    public string? OtherProgramSays { get; set; }

    /// <summary>The settings file in its flash.</summary>
    public byte[]? File { get; set; }

    /// <summary>How it is moved, by <see cref="Seconds"/>, which runs on through a reset.</summary>
    public AttitudeAt Attitude { get; set; } = _ => Rotation.Identity;

    /// <summary>Called at each boot, to give the sensor its faults or a magnetometer.</summary>
    public Action<SimulatedBus, SimulatedClock> FitSensor { get; set; } = (_, _) => { };

    /// <summary>Called before each read, with <see cref="Seconds"/>.</summary>
    public Action<double> Meanwhile { get; set; } = _ => { };

    public SimulatedBus? Bus { get; private set; }

    public bool IsPlugged { get; set; } = true;

    public bool ResetsOnRts { get; set; } = true;

    /// <summary>What opening its port throws.</summary>
    public Exception? OpeningFailure { get; set; }

    public bool IsPortOpen { get; private set; }

    public override double Seconds => _now;

    private int BaudRate => Target is "ESP32_PICO" or "M5StickC" or "M5StickCPlus" ? 115200 : 921600;

    /// <summary>A PC with this board on it, for <c>Cli.RunAsync</c>.</summary>
    public Workbench Bench(string folder) =>
        new(this, Nanoff, Path.Combine(folder, "home"), Path.Combine(folder, "built-in.bin"));

    public override void Wait(double seconds)
    {
        _now += seconds;
        Meanwhile(_now);
    }

    public override string[] Likely() => IsPlugged ? [Port] : [];

    public override bool Exists(string name) => IsPlugged && name == Port;

    public override ISerialPort Create(string name, int baudRate) => new Connection(this, name) { BaudRate = baudRate };

    public void Silence() => (_tracker, _hasBooted) = (null, true);

    public void Boot()
    {
        Silence();
        _sent.Clear();
        _bootedAt = _now;
        if (Target == null)
        {
            Send("invalid header: 0xffffffff\r\n");
            return;
        }

        Send("NFPKTV1" + new string('\0', 33));
        if (Firmware != null)
            StartFirmware(Firmware);
        else if (OtherProgramSays != null)
            Send("\r\n" + OtherProgramSays + "\r\n");
    }

    private void StartFirmware(string version)
    {
        _clock = new SimulatedClock();
        Bus = new SimulatedBus(_clock, new SimulatedChip(_clock, new Motion(time => Attitude(_bootedAt + time))));
        FitSensor(Bus, _clock);

        StartupSettings startup = File == null ? new() : StartupSettings.From(File);
        _tracker = Pipeline.Create(startup.Settings, Bus, _clock);
        _tracker.AddTextOutput(startup.Settings.UsbFormat, SendLine, startup.Settings.UsbBaudRate);
        startup.Announce(_tracker, version, SendLine);
    }

    private void SendLine(string line) => Send(line + "\r\n");

    private void Send(string text)
    {
        foreach (byte value in Encoding.ASCII.GetBytes(text))
            _sent.Enqueue(value);
    }

    private void RunUpToNow()
    {
        if (!_hasBooted)
            Boot();
        while (_tracker != null && _bootedAt + _clock.Seconds < _now)
            _tracker.Step();
    }

    private sealed class Connection(StandInBoard board, string name) : ISerialPort
    {
        private bool _isOpen,
            _isRtsOn,
            _isHeldInReset;

        public string PortName => name;

        public int BaudRate { get; set; }

        public int BytesToRead => board.IsPlugged ? board._sent.Count : throw new IOException("Unplugged.");

        public bool DtrEnable { get; set; }

        public bool RtsEnable
        {
            get => _isRtsOn;
            set
            {
                _isRtsOn = value;
                bool wasHeld = _isHeldInReset;
                _isHeldInReset = _isOpen && board.ResetsOnRts && value && !DtrEnable;
                if (_isHeldInReset)
                    board.Silence();

                // DTR as the reset ends starts the ROM loader, and nothing else runs.
                if (wasHeld && !_isHeldInReset && !DtrEnable)
                    board.Boot();
            }
        }

        public void Open()
        {
            if (!board.Exists(name))
                throw new FileNotFoundException("No such port.");
            if (board.OpeningFailure != null)
                throw board.OpeningFailure;
            board.RunUpToNow();
            board._sent.Clear();
            board.IsPortOpen = _isOpen = true;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            board.Wait(ReadSeconds);
            board.RunUpToNow();
            int length = Math.Min(count, BytesToRead);
            for (int i = 0; i < length; i++)
            {
                byte value = board._sent.Dequeue();
                buffer[offset + i] = BaudRate == board.BaudRate ? value : (byte)(value * 37 | 0x80);
            }

            return length > 0 ? length : throw new TimeoutException();
        }

        public void Write(byte[] buffer, int offset, int count) => Assert.Fail("The firmware takes no input.");

        public void Dispose() => board.IsPortOpen &= !_isOpen;
    }
}
