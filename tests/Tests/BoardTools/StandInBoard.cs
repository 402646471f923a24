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
    private const int RomBaudRate = 115200;

    private readonly Queue<(byte Value, int BaudRate)> _sent = new();
    private double _now,
        _bootedAt,
        _portReturnsAt,
        _failsAgainAt;
    private string? _failure;
    private SimulatedClock _clock = new();
    private AttitudeTracker? _tracker;
    private bool _hasBooted;

    public StandInBoard() => Nanoff = new StandInNanoff(this);

    public StandInNanoff Nanoff { get; }

    public StandInChip Chip { get; set; } = StandInChip.Revision3;

    public bool HasNanoFramework => Chip.Targets.Contains(Target);

    public bool IsWifiOn { get; set; } = true;

    /// <summary>As a chip's own USB port does.</summary>
    public bool LosesPortAtReset { get; set; }

    /// <summary>False for the firmware of release 1.0.0.</summary>
    public bool ReadsVersion2 { get; set; } = true;

    /// <summary>What an Arduino sketch prints, on a board that has no nanoFramework.</summary>
    public string? SketchSays { get; set; }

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

    public override bool Exists(string name) => IsPlugged && name == Port && _now >= _portReturnsAt;

    public override ISerialPort Create(string name, int baudRate) => new Connection(this, name) { BaudRate = baudRate };

    public void Silence() => (_tracker, _failure, _hasBooted) = (null, null, true);

    public void Boot()
    {
        Silence();
        _sent.Clear();
        _bootedAt = _now;
        Send("rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n", RomBaudRate);
        if (!HasNanoFramework)
        {
            Send(SketchSays ?? "invalid header: 0xffffffff\r\n", RomBaudRate);
            return;
        }

        SendPacket(command: 0);
        if (Firmware != null)
            StartFirmware(Firmware);
        else if (OtherProgramSays != null)
            SendLine("\r\n" + OtherProgramSays);
        else
            SendPacket(command: 9);
    }

    private void StartFirmware(string version)
    {
        _clock = new SimulatedClock();
        Bus = new SimulatedBus(_clock, new SimulatedChip(_clock, new Motion(time => Attitude(_bootedAt + time))));
        FitSensor(Bus, _clock);

        StartupSettings startup = File == null ? new() : StartupSettings.From(File);
        if (!ReadsVersion2 && File is [_, _, _, _, 2, ..])
            startup = StartupSettings.DefaultsBecauseTheFile("is from a newer release: it has version 2");
        if (!Chip.HasPin(startup.Settings.SclPin))
        {
            string failure = NanoOrientation.Firmware.Boot.Describe(new IOException("No such pin."), startup);
            (_failure, _failsAgainAt) = ("\r\n" + failure.Replace(Release.Version, version), _now);
            return;
        }

        _tracker = Pipeline.Create(startup.Settings, Bus, _clock);
        _tracker.AddTextOutput(startup.Settings.UsbFormat, SendLine, startup.Settings.UsbBaudRate);
        startup.Announce(_tracker, version, SendLine);
    }

    // Its header has 32 bytes, with the command at byte 16.
    private void SendPacket(int command) =>
        Send("NFPKTV1" + new string('\0', 9) + (char)command + new string('\0', 15), BaudRate);

    private void SendLine(string line) => Send(line + "\r\n", BaudRate);

    private void Send(string text, int baudRate)
    {
        foreach (byte value in Encoding.ASCII.GetBytes(text))
            _sent.Enqueue((value, baudRate));
    }

    private void RunUpToNow()
    {
        if (!_hasBooted)
            Boot();
        for (; _failure != null && _failsAgainAt <= _now; _failsAgainAt++)
            SendLine(_failure);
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

        public int BytesToRead => board.Exists(name) ? board._sent.Count : throw new IOException("Unplugged.");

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
                {
                    board.Boot();
                    if (board.LosesPortAtReset)
                        board._portReturnsAt = board._now + 0.5;
                }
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
                (byte value, int baudRate) = board._sent.Dequeue();
                buffer[offset + i] = BaudRate == baudRate ? value : (byte)(value * 37 | 0x80);
            }

            return length > 0 ? length : throw new TimeoutException();
        }

        public void Write(byte[] buffer, int offset, int count) => Assert.Fail("The firmware takes no input.");

        public void Dispose() => board.IsPortOpen &= !_isOpen;
    }
}
