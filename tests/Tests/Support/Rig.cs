using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Support;

/// <summary>The whole path on a simulated board: chip, driver, tracker, wire and decoder.</summary>
public sealed class Rig : ISampleSource
{
    public Rig(
        ISignal signal,
        Mpu6050Settings? settings = null,
        int id = 0x68,
        int outputHertz = 50,
        TextFormat format = TextFormat.Native,
        int baudRate = 921600,
        long startMicroseconds = 0
    )
    {
        Clock.Microseconds = startMicroseconds;
        Bus = new SimulatedBus(Clock, new SimulatedChip(Clock, signal, id));
        Sensor = new Mpu6050(Bus, Clock, settings ?? new Mpu6050Settings());
        Tracker = new AttitudeTracker(this, Clock, new EstimatorSettings(), outputHertz);
        Tracker.AddTextOutput(format, Receive, baudRate);
    }

    /// <summary>With the driver that finds any chip, and readings on, as the firmware has them.</summary>
    public Rig(
        ImuModel model,
        ISignal signal,
        ImuSettings? settings = null,
        MagnetometerModel? magnetometer = null,
        bool isCalibrated = true,
        TextFormat format = TextFormat.Native,
        int baudRate = 921600,
        int outputHertz = 50
    )
    {
        settings ??= new ImuSettings();
        Bus = new SimulatedBus(Clock, Parts.Create(model, Clock, signal));
        if (magnetometer is { } part)
            Bus.Magnetometer = Parts.Create(part, Clock, ((Motion)signal).MagneticField);
        if (isCalibrated)
            Bus.Magnetometer?.Calibrate(settings.Calibration);
        Sensor = new Imu(Bus, Clock, settings);
        Tracker = new AttitudeTracker(this, Clock, new EstimatorSettings(), outputHertz) { SendsReadings = true };
        Tracker.AddTextOutput(format, Receive, baudRate);
    }

    public SimulatedClock Clock { get; } = new();

    public SimulatedImu Chip => Bus.Chip;

    public SimulatedBus Bus { get; }

    public ISampleSource Sensor { get; }

    public AttitudeTracker Tracker { get; }

    public AttitudeEstimator Estimator => Tracker.Estimator;

    public StreamDecoder Decoder { get; } = new();

    public List<string> Lines { get; } = [];

    public List<AttitudeFrame> Frames { get; } = [];

    public List<ReadingsFrame> Readings { get; } = [];

    public List<SampleFrame> Samples { get; } = [];

    public List<string> Messages { get; } = [];

    public bool KeepsHistory { get; set; } = true;

    /// <summary>Sees every batch on its way to the estimator.</summary>
    public Action<SampleBatch>? OnBatch { get; set; }

    public Action<string>? OnLine { get; set; }

    string ISampleSource.Chip => Sensor.Chip;

    string? ISampleSource.Problem => Sensor.Problem;

    double ISampleSource.SampleRateHertz => Sensor.SampleRateHertz;

    bool ISampleSource.IsPolling => Sensor.IsPolling;

    int ISampleSource.LongestWaitMicroseconds => Sensor.LongestWaitMicroseconds;

    FaultCounts ISampleSource.Faults => Sensor.Faults;

    public Rig Run(double seconds)
    {
        for (double end = Clock.Seconds + seconds; Clock.Seconds < end; )
            Tracker.Step();
        return this;
    }

    void ISampleSource.FillIn(EstimatorSettings settings) => Sensor.FillIn(settings);

    bool ISampleSource.TryLowerRate() => Sensor.TryLowerRate();

    void ISampleSource.Read(SampleBatch batch)
    {
        Sensor.Read(batch);
        if (batch.Count > 0)
            OnBatch?.Invoke(batch);
    }

    private void Receive(string line)
    {
        OnLine?.Invoke(line);
        if (KeepsHistory)
            Lines.Add(line);
        foreach (char character in line + "\r\n")
        {
            LineKind kind = Decoder.Push((byte)character);
            if (KeepsHistory && kind == LineKind.Attitude)
                Frames.Add(Decoder.Frame);
            if (KeepsHistory && kind == LineKind.Readings)
                Readings.Add(Decoder.Readings!);
            if (KeepsHistory && kind == LineKind.Sample)
                Samples.Add(Decoder.Sample);
            if (KeepsHistory && kind == LineKind.Message)
                Messages.Add(Decoder.Text);
        }
    }
}
