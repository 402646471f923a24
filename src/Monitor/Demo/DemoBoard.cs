using System.Text;
using NanoOrientation.Firmware;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Monitor.Demo;

/// <summary>Simulated chips on a quadrotor, behind the driver and the loop that a board runs.</summary>
internal sealed class DemoBoard
{
    private readonly SimulatedClock _clock = new();
    private readonly SimulatedBus _bus;
    private readonly AttitudeTracker _tracker;

    /// <summary>At the firmware's defaults, but for these two.</summary>
    public DemoBoard(StreamFormat format, Vehicle vehicle, Action<byte[]> send)
        : this(new StartupSettings { Settings = { Estimator = { Vehicle = vehicle } } }, format, send) { }

    /// <param name="startup">What the board boots with. Its sensor answers on any pins.</param>
    /// <param name="format">What to send; null for what the settings send over the USB cable.</param>
    /// <param name="send">Takes the bytes.</param>
    /// <param name="parts">Its chips; by default an MPU6050 alone.</param>
    public DemoBoard(StartupSettings startup, StreamFormat? format, Action<byte[]> send, DemoParts? parts = null)
    {
        Settings settings = startup.Settings;
        _bus = (parts ?? new DemoParts()).Assemble(_clock, Flight, settings.Calibration);
        if (format is not (null or StreamFormat.Mavlink))
            settings.UsbFormat = Enum.Parse<TextFormat>(format.Value.ToString());
        _tracker = Pipeline.Create(settings, _bus, _clock);

        void SendPacket(byte[] buffer, int offset, int count) => send(buffer[offset..(offset + count)]);
        void SendLine(string line) => send(Encoding.ASCII.GetBytes(line + "\r\n"));
        if (format == StreamFormat.Mavlink)
            _tracker.AddMavlinkOutput(SendPacket, settings.MavlinkBaudRate, settings.MavlinkSystemId);
        else
            _tracker.AddTextOutput(settings.UsbFormat, SendLine, settings.UsbBaudRate);

        // A viewer is shown the demo from its first byte, and needs no word of a file that is not there.
        bool hasFile = startup.Checksum != null || startup.Problem != null;
        bool isSaidAtStart = hasFile && format != StreamFormat.Mavlink;
        startup.Announce(_tracker, Release.Version, isSaidAtStart ? SendLine : _ => { });
    }

    public static Motion Flight { get; } = Quadrotor.Flight;

    /// <summary>
    /// The share of its time that an ESP32 would have spent on the run so far. The demo itself is not slowed by it.
    /// </summary>
    public int EstimatedLoadPercent =>
        (int)(
            100
            * (_clock.Instructions * SimulatedClock.EstimatedEsp32 + _bus.BusyMicroseconds)
            / Math.Max(1, _clock.Microseconds)
        );

    public void RunTo(double seconds)
    {
        while (_clock.Seconds < seconds)
            _tracker.Step();
    }
}
