using System.Text;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Monitor.Streams;

/// <summary>A simulated MPU6050 in flight, behind the driver and the loop that a board runs, at the firmware's defaults.</summary>
internal sealed class DemoBoard
{
    private readonly SimulatedClock _clock = new();
    private readonly AttitudeTracker _tracker;

    public DemoBoard(StreamFormat format, Action<byte[]> send)
    {
        var chip = new SimulatedChip(_clock, Flight) { ClockError = 0.0037 };
        _tracker = new AttitudeTracker(new Mpu6050(new SimulatedBus(_clock, chip), _clock), _clock, new EstimatorSettings(), 50);
        if (format == StreamFormat.Mavlink) _tracker.AddMavlinkOutput((buffer, offset, count) => send(buffer[offset..(offset + count)]), 115200, 1);
        else _tracker.AddTextOutput(Enum.Parse<TextFormat>(format.ToString()), line => send(Encoding.ASCII.GetBytes(line + "\r\n")), 921600);
    }

    public static Motion Flight { get; } = Motion.Flight;

    public void RunTo(double seconds)
    {
        while (_clock.Seconds < seconds) _tracker.Step();
    }
}
