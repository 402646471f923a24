using System.Runtime.CompilerServices;
using System.Text;

namespace NanoOrientation.Monitor.Files;

/// <summary>
/// Writes the tool's two CSV formats. Their last column holds the format's version, so the header stays on line 1.
/// </summary>
/// <remarks>
/// Every cell is a plain number, and needs no quoting. A CSV library's writer and number formatting would halve
/// replay's speed.
/// </remarks>
internal sealed class ResultCsv(Stream stream) : IDisposable
{
    public const int Version = 1;
    public const string VersionColumn = "orient_format";

    private static readonly string[] AttitudeColumns =
    [
        "time_s",
        "qw",
        "qx",
        "qy",
        "qz",
        "roll_deg",
        "pitch_deg",
        "yaw_deg",
        "status",
        VersionColumn,
    ];

    private static readonly string[] SensorColumns =
    [
        "time_s",
        "gyro_x_radps",
        "gyro_y_radps",
        "gyro_z_radps",
        "acc_x_mps2",
        "acc_y_mps2",
        "acc_z_mps2",
        VersionColumn,
    ];

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    public long Rows { get; private set; }

    private static ReadOnlySpan<long> PowersOfTen =>
        [
            1,
            10,
            100,
            1000,
            10000,
            100000,
            1000000,
            10000000,
            100000000,
            1000000000,
            10000000000,
            100000000000,
            1000000000000,
            10000000000000,
            100000000000000,
            1000000000000000,
            10000000000000000,
            100000000000000000,
            1000000000000000000,
        ];

    public void WriteAttitude(in TimedAttitude row)
    {
        (double seconds, Rotation q, AttitudeStatus status) = row;
        EulerAngles angles = q.ToEulerAngles();
        double sign = q.W < 0 ? -1 : 1;
        Write(
            AttitudeColumns,
            [
                seconds,
                sign * q.W,
                sign * q.X,
                sign * q.Y,
                sign * q.Z,
                angles.RollDegrees,
                angles.PitchDegrees,
                angles.YawDegrees,
                (int)status,
                Version,
            ],
            [6, 8, 8, 8, 8, 4, 4, 4, 0, 0]
        );
    }

    public void WriteSample(double seconds, in Vector3D rate, in Vector3D force) =>
        Write(
            SensorColumns,
            [seconds, rate.X, rate.Y, rate.Z, force.X, force.Y, force.Z, Version],
            [4, 6, 6, 6, 6, 6, 6, 0]
        );

    public void Dispose() => Flush();

    private void Flush()
    {
        int length = _length;
        _length = 0;
        stream.Write(_buffer, 0, length);
    }

    private void Write(string[] columns, ReadOnlySpan<double> values, ReadOnlySpan<byte> decimals)
    {
        if (Rows++ == 0)
            _length = Encoding.ASCII.GetBytes(string.Join(',', columns) + "\n", _buffer);
        if (_length > _buffer.Length - 32 * values.Length)
            Flush();
        for (int i = 0; i < values.Length; i++)
        {
            _length += Format(values[i], decimals[i], _buffer.AsSpan(_length));
            _buffer[_length++] = (byte)(i == values.Length - 1 ? '\n' : ',');
        }
    }

    // The digits of a whole number of steps, with a point put among them. It never gives "-0.000".
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Format(double value, int decimals, Span<byte> text)
    {
        ulong steps = (ulong)(long)(Math.Abs(value) * PowersOfTen[decimals] + 0.5);
        int sign = value < 0 && steps > 0 ? 1 : 0,
            digits = decimals + 1;
        while (digits < PowersOfTen.Length && steps >= (ulong)PowersOfTen[digits])
            digits++;
        int point = sign + digits - decimals,
            length = decimals > 0 ? sign + digits + 1 : point;
        text[0] = (byte)'-';
        text[point] = (byte)'.';
        for (int at = length - 1; at >= sign; at--)
        {
            if (at == point)
                continue;
            (steps, ulong digit) = Math.DivRem(steps, 10);
            text[at] = (byte)('0' + digit);
        }

        return length;
    }
}
