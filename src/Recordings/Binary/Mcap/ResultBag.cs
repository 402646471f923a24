using System.Diagnostics.CodeAnalysis;
using System.Text;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Binary;

/// <summary>
/// Writes results as a ROS 2 bag: an Imu message for each row, the attitude again as a transform for 3D views, and the
/// magnetometer's readings. ROS has the same axes as this project.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its own streams are only memory.")]
internal sealed class ResultBag(Stream stream) : IResultWriter
{
    private const string EarthFrame = "world";
    private const string BodyFrame = "imu_link";
    private const double TeslaPerMicrotesla = 1e-6;

    // The first number of a covariance, where the message has no such values. Zeros say that it is not known.
    private const double Absent = -1;

    // The kind of CDR, which is little-endian. Fields are aligned from its end.
    private static readonly byte[] Encapsulation = [0, 1, 0, 0];

    private readonly McapWriter _file = new(stream);
    private readonly Dictionary<string, ushort> _channels = [];
    private readonly BinaryWriter _message = new(new MemoryStream());
    private double? _startSeconds;
    private ulong _nanoseconds;

    public long Rows { get; private set; }

    public void WriteAttitude(in TimedAttitude row, in SensorSample? readings = null)
    {
        WriteImu(row.Seconds, row, readings?.Rate, readings?.Force);
        WriteField(readings?.Field);

        Begin();
        _message.Write(1u);
        WriteHeader(EarthFrame);
        WriteText(BodyFrame);
        WriteVector(Vector3D.Zero);
        WriteQuaternion(row.Attitude);
        Send("/tf", RosMessageType.Transforms);
    }

    public void WriteSample(SampleFrame sample)
    {
        WriteImu(sample.TimeSeconds, attitude: null, sample.AngularRate, sample.Acceleration);
        WriteField(sample.HasMagneticField ? sample.MagneticField : null);
    }

    public void WriteReadings(ReadingsFrame readings)
    {
        WriteImu(readings.TimeSeconds, attitude: null, readings.AngularRate, readings.Acceleration);
        WriteField(readings.HasMagneticField ? readings.MagneticField : null);
    }

    public void Finish() => _file.Finish();

    // About the earth's axes. A bound that holds 95 % of the time is this many standard deviations, in two
    // dimensions and in one.
    private static Vector3D VariancesOf(TimedAttitude attitude)
    {
        double tilt = (attitude.TiltUncertaintyRadians ?? 0) / 2.448;
        double heading = (attitude.HeadingUncertaintyRadians ?? 0) / 1.96;
        return new Vector3D(tilt * tilt, tilt * tilt, heading * heading);
    }

    private void WriteImu(double seconds, TimedAttitude? attitude, Vector3D? rate, Vector3D? force)
    {
        SetTime(seconds);
        Begin();
        WriteHeader(BodyFrame);
        WriteQuaternion(attitude?.Attitude ?? Rotation.Identity);
        WriteCovariance(attitude is TimedAttitude known ? VariancesOf(known) : new Vector3D(Absent, 0, 0));
        WriteReading(rate);
        WriteReading(force);
        Send("/imu/data", RosMessageType.Imu);
        Rows++;
    }

    private void WriteField(Vector3D? microtesla)
    {
        if (microtesla == null)
            return;
        Begin();
        WriteHeader(BodyFrame);
        WriteReading(microtesla * TeslaPerMicrotesla);
        Send("/imu/mag", RosMessageType.MagneticField);
    }

    // ROS's clock runs from 1970 to 2038. A recording that starts outside that is moved to start at zero.
    private void SetTime(double seconds)
    {
        _startSeconds ??= seconds is >= 0 and < int.MaxValue ? 0 : seconds;
        double since = Math.Clamp(seconds - _startSeconds.Value, 0, int.MaxValue);
        double whole = Math.Floor(since);
        _nanoseconds = (ulong)whole * 1_000_000_000 + (ulong)Math.Round((since - whole) * 1e6) * 1000;
    }

    private void Begin()
    {
        _message.BaseStream.SetLength(0);
        _message.Write(Encapsulation);
    }

    private void Send(string topic, RosMessageType type)
    {
        if (!_channels.TryGetValue(topic, out ushort channel))
            _channels[topic] = channel = _file.AddChannel(topic, type.Name, type.Definition);
        var bytes = (MemoryStream)_message.BaseStream;
        _file.WriteMessage(channel, _nanoseconds, bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }

    private void WriteHeader(string frame)
    {
        _message.Write((int)(_nanoseconds / 1_000_000_000));
        _message.Write((uint)(_nanoseconds % 1_000_000_000));
        WriteText(frame);
    }

    private void WriteText(string text)
    {
        Align(sizeof(uint));
        _message.Write(text.Length + 1);
        _message.Write(Encoding.ASCII.GetBytes(text + '\0'));
    }

    private void WriteReading(Vector3D? reading)
    {
        WriteVector(reading ?? Vector3D.Zero);
        WriteCovariance(reading == null ? new Vector3D(Absent, 0, 0) : default);
    }

    private void WriteQuaternion(Rotation attitude)
    {
        Quaternion q = attitude.ToWrittenQuaternion();
        WriteNumbers(q.X, q.Y, q.Z, q.W);
    }

    private void WriteVector(Vector3D v) => WriteNumbers(v.X, v.Y, v.Z);

    private void WriteCovariance(Vector3D diagonal) =>
        WriteNumbers(diagonal.X, 0, 0, 0, diagonal.Y, 0, 0, 0, diagonal.Z);

    private void WriteNumbers(params ReadOnlySpan<double> numbers)
    {
        Align(sizeof(double));
        foreach (double number in numbers)
            _message.Write(number);
    }

    private void Align(int size)
    {
        while ((_message.BaseStream.Length - Encapsulation.Length) % size != 0)
            _message.Write((byte)0);
    }
}
