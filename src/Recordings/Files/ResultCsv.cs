using System.Runtime.CompilerServices;
using System.Text;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Files;

/// <summary>
/// Writes the tool's two CSV formats. A column holds the format's version, so the header stays on line 1.
/// </summary>
/// <remarks>
/// Every cell is a plain number or empty, and needs no quoting. A CSV library's writer and number formatting would
/// halve replay's speed.
/// </remarks>
internal sealed class ResultCsv(Stream stream) : IResultWriter
{
    public const int Version = 1;
    public const string VersionColumn = "orient_format";

    private const string AttitudeColumns = "time_s,qw,qx,qy,qz,roll_deg,pitch_deg,yaw_deg,status";
    private const string UncertaintyColumns = ",tilt_uncertainty_deg,heading_uncertainty_deg";
    private const string MotionColumns =
        "time_s,gyro_x_radps,gyro_y_radps,gyro_z_radps,acc_x_mps2,acc_y_mps2,acc_z_mps2";
    private const string MagnetometerColumns = ",mag_x_ut,mag_y_ut,mag_z_ut";
    private const string ReadingsColumns = ",temperature_c,vibration_mps2";
    private const int LongestRow = 16 * FixedPoint.MostBytes;

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    /// <summary>Whether a sensor log has the magnetometer's columns. A row with no reading leaves them empty.</summary>
    public bool HasMagnetometer { get; init; }

    /// <summary>Whether attitudes have the uncertainties' columns. Where one is not known yet, it is 180°.</summary>
    public bool HasUncertainty { get; init; }

    public long Rows { get; private set; }

    private string SensorColumns => HasMagnetometer ? MotionColumns + MagnetometerColumns : MotionColumns;

    public void WriteAttitude(in TimedAttitude row, in SensorSample? readings = null)
    {
        if (Rows == 0)
            WriteHeader(AttitudeColumns, HasUncertainty ? UncertaintyColumns : "");
        Quaternion q = row.Attitude.ToWrittenQuaternion();
        EulerAngles angles = row.Attitude.ToEulerAngles();
        WriteCells(6, row.Seconds);
        WriteCells(8, q.W, q.X, q.Y, q.Z);
        WriteCells(4, angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees);
        WriteCells(0, (int)row.Status, Version);
        if (HasUncertainty)
            WriteCells(3, Degrees(row.TiltUncertaintyRadians), Degrees(row.HeadingUncertaintyRadians));
        EndRow();
    }

    public void WriteSample(SampleFrame sample)
    {
        if (Rows == 0)
            WriteHeader(SensorColumns);
        WriteMotion(sample.TimeSeconds, sample.AngularRate, sample.Acceleration);
        WriteField(sample.HasMagneticField, sample.MagneticField);
        WriteCells(0, Version);
        EndRow();
    }

    public void WriteReadings(ReadingsFrame readings)
    {
        if (Rows == 0)
            WriteHeader(SensorColumns + ReadingsColumns);
        WriteMotion(readings.TimeSeconds, readings.AngularRate, readings.Acceleration);
        WriteField(readings.HasMagneticField, readings.MagneticField);
        WriteCells(2, readings.TemperatureCelsius);
        WriteCells(3, readings.Vibration);
        WriteCells(0, Version);
        EndRow();
    }

    public void Finish() => Flush();

    private static double Degrees(double? uncertainty) => double.RadiansToDegrees(uncertainty ?? Math.PI);

    private void WriteHeader(string columns, string laterColumns = "") =>
        _length = Encoding.ASCII.GetBytes($"{columns},{VersionColumn}{laterColumns}\n", _buffer);

    private void WriteMotion(double seconds, in Vector3D rate, in Vector3D acceleration)
    {
        WriteCells(4, seconds);
        WriteCells(6, rate.X, rate.Y, rate.Z, acceleration.X, acceleration.Y, acceleration.Z);
    }

    private void WriteField(bool hasReading, in Vector3D field)
    {
        if (HasMagnetometer && hasReading)
            WriteCells(3, field.X, field.Y, field.Z);
        else if (HasMagnetometer)
            _length += Encoding.ASCII.GetBytes(",,,", _buffer.AsSpan(_length));
    }

    // Each with a comma after it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCells(int decimals, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            _length += FixedPoint.Write(value, decimals, _buffer.AsSpan(_length));
            _buffer[_length++] = (byte)',';
        }
    }

    private void EndRow()
    {
        _buffer[_length - 1] = (byte)'\n';
        Rows++;
        if (_length > _buffer.Length - LongestRow)
            Flush();
    }

    private void Flush()
    {
        int length = _length;
        _length = 0;
        stream.Write(_buffer, 0, length);
    }
}
