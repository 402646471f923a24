using System.Text;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Monitor.Streams;

/// <summary>
/// A simulated MPU6050 on a quadrotor, behind the driver and the loop that a board runs, at the firmware's defaults.
/// </summary>
internal sealed class DemoBoard
{
    private readonly SimulatedClock _clock = new();
    private readonly SimulatedBus _bus;
    private readonly AttitudeTracker _tracker;

    public DemoBoard(StreamFormat format, Vehicle vehicle, Action<byte[]> send)
    {
        var chip = new SimulatedChip(_clock, Flight) { ClockError = 0.0037 };

        // What a calibration leaves of a real chip's errors.
        chip.Element.GyroGain = new Vector3D(1.003, 0.997, 1.002);
        chip.Element.AccelerometerOffset = new Vector3D(0.04, -0.03, 0.05);
        _bus = new SimulatedBus(_clock, chip);
        _tracker = new AttitudeTracker(
            new Mpu6050(_bus, _clock),
            _clock,
            new EstimatorSettings { Vehicle = vehicle },
            50
        );
        if (format == StreamFormat.Mavlink)
            _tracker.AddMavlinkOutput((buffer, offset, count) => send(buffer[offset..(offset + count)]), 115200, 1);
        else
            _tracker.AddTextOutput(
                Enum.Parse<TextFormat>(format.ToString()),
                line => send(Encoding.ASCII.GetBytes(line + "\r\n")),
                921600
            );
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
