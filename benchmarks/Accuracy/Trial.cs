using NanoOrientation;
using NanoOrientation.Simulator;
using PureHDF;

namespace Accuracy;

/// <summary>One recording of BROAD (Laidig, Caruso, Cereatti and Seel, Data 6(7), 2021; CC BY 4.0).</summary>
public sealed record Trial(
    string Name,
    double RateHertz,
    Vector3D[] Gyro,
    Vector3D[] Accelerometer,
    Vector3D[] Magnetometer,
    Quaternion[] Truth,
    bool[] IsMoving
)
{
    /// <summary>How late the recorded gyroscope is against the optical truth.</summary>
    public const double DelaySeconds = 0.00425;

    public int Length => Gyro.Length;

    public static Trial[] LoadAll(string folder) =>
        [.. Directory.GetFiles(folder, "*.hdf5").Order(StringComparer.Ordinal).Select(Load)];

    public static Trial Load(string path)
    {
        using var file = H5File.OpenRead(path);
        Vector3D[] Vectors(string name) =>
            [.. file.Dataset(name).Read<double[]>().Chunk(3).Select(v => new Vector3D(v[0], v[1], v[2]))];
        return new Trial(
            Path.GetFileNameWithoutExtension(path),
            file.Attribute("sampling_rate").Read<double>(),
            Vectors("imu_gyr"),
            Vectors("imu_acc"),
            Vectors("imu_mag"),
            [.. file.Dataset("opt_quat").Read<double[]>().Chunk(4).Select(q => new Quaternion(q[0], q[1], q[2], q[3]))],
            [.. file.Dataset("movement").Read<byte[]>().Select(flag => flag != 0)]
        );
    }

    /// <summary>The trial as a signal for the simulated chip.</summary>
    public Recording ToRecording() =>
        new(
            [
                .. Gyro.Zip(Accelerometer)
                    .SelectMany(s => new[] { s.First.X, s.First.Y, s.First.Z, s.Second.X, s.Second.Y, s.Second.Z }),
            ],
            RateHertz
        );

    /// <summary>The trial as a vehicle's recording would hold it, with the truth only in the movement.</summary>
    public VehicleSample[] ToSamples()
    {
        Rotation? Scored(int i) =>
            IsMoving[i] && !double.IsNaN(Truth[i].W) ? Rotation.CreateFromQuaternion(Truth[i]) : null;
        return
        [
            .. Enumerable
                .Range(0, Length)
                .Select(i => new VehicleSample(1 / RateHertz, Gyro[i], Accelerometer[i], Magnetometer[i], Scored(i))),
        ];
    }

    /// <summary>The trial from five seconds into its movement.</summary>
    public Trial StartingInMotion()
    {
        int start = Array.IndexOf(IsMoving, true) + (int)(5 * RateHertz);
        return new Trial(
            Name,
            RateHertz,
            Gyro[start..],
            Accelerometer[start..],
            Magnetometer[start..],
            Truth[start..],
            IsMoving[start..]
        );
    }
}
