using System.Text;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Support;

/// <summary>A simulated board that sends its readings, with a magnetometer if asked, for the tool's views.</summary>
public sealed class WatchedBoard
{
    private readonly SimulatedClock _clock = new();
    private readonly StringBuilder _sent = new();
    private readonly AttitudeTracker _tracker;

    /// <param name="signal">What the gyroscope and the accelerometer feel.</param>
    /// <param name="field">What the magnetometer feels; null for none.</param>
    /// <param name="isCalibrated">Whether the board has the magnetometer's calibration.</param>
    /// <param name="format">What it sends.</param>
    public WatchedBoard(
        ISignal signal,
        VectorAt? field = null,
        bool isCalibrated = true,
        TextFormat format = TextFormat.Native
    )
    {
        Bus = new SimulatedBus(_clock, new SimulatedChip(_clock, signal));
        if (field != null)
            Bus.Magnetometer = Parts.Create(MagnetometerModel.Qmc5883l, _clock, field);
        Bus.Magnetometer?.Calibrate(Calibration);
        var settings = new ImuSettings { Calibration = isCalibrated ? Calibration : new SensorCalibration() };
        _tracker = new AttitudeTracker(new Imu(Bus, _clock, settings), _clock, new EstimatorSettings(), 50)
        {
            SendsReadings = true,
        };
        _tracker.AddTextOutput(format, line => _sent.Append(line).Append("\r\n"), 921600);
    }

    public SimulatedBus Bus { get; }

    /// <summary>The exact one.</summary>
    public SensorCalibration Calibration { get; } = new();

    /// <summary>The bytes of the next seconds.</summary>
    public byte[] Run(double seconds)
    {
        _sent.Clear();
        for (double end = _clock.Seconds + seconds; _clock.Seconds < end; )
            _tracker.Step();
        return Encoding.ASCII.GetBytes(_sent.ToString());
    }
}
