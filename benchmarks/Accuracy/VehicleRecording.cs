using System.Globalization;
using NanoOrientation;
using nietras.SeparatedValues;

namespace Accuracy;

/// <summary>One sample of a vehicle's recording. The truth is null where it is missing or not to be scored.</summary>
public readonly record struct VehicleSample(
    double StepSeconds,
    Vector3D Rate,
    Vector3D Force,
    Vector3D? Field,
    Rotation? Truth,
    double Speed = double.NaN
);

/// <summary>A recording of a drone, a car or a hand-held device, with the scores of its peers from peers.csv.</summary>
public sealed record VehicleRecording(
    string Set,
    string Name,
    Vehicle Vehicle,
    VehicleSample[] Samples,
    Dictionary<string, double> Peers
)
{
    public static VehicleRecording[] LoadAll(string folder)
    {
        // Some recordings go by other names in offline.csv, but it has each set's in the same order.
        string offlinePath = Path.Combine(folder, "..", "offline.csv");
        ILookup<string, Dictionary<string, string>> offline = (
            File.Exists(offlinePath) ? ReadRows(offlinePath) : []
        ).ToLookup(row => row["set"]);
        List<VehicleRecording> all = [];
        foreach (Dictionary<string, string> row in ReadRows(Path.Combine(folder, "peers.csv")))
        {
            (string set, string name) = (row["set"], row["name"]);
            Dictionary<string, double> peers = [];
            foreach (
                (string column, string cell) in row.Concat(
                    offline[set].ElementAtOrDefault(all.Count(known => known.Set == set)) ?? []
                )
            )
            {
                if (double.TryParse(cell, CultureInfo.InvariantCulture, out double score))
                    peers[column] = score;
            }

            Vehicle vehicle = Enum.Parse<Vehicle>(row["vehicle"], ignoreCase: true);
            all.Add(
                new VehicleRecording(set, name, vehicle, ReadSamples(Path.Combine(folder, set, name + ".csv")), peers)
            );
        }

        return [.. all];
    }

    private static Dictionary<string, string>[] ReadRows(string path)
    {
        using SepReader reader = Sep.New(',').Reader().FromFile(path);
        IReadOnlyList<string> names = reader.Header.ColNames;
        return [.. reader.Enumerate(row => names.Zip(row[..].ToStringsArray()).ToDictionary())];
    }

    private static VehicleSample[] ReadSamples(string path)
    {
        List<VehicleSample> samples = [];
        using SepReader reader = Sep.New(',').Reader().FromFile(path);
        bool hasField = reader.Header.ColNames.Contains("mag_x_ut"),
            hasSpeed = reader.Header.ColNames.Contains("speed_mps");
        double? last = null;
        foreach (SepReader.Row row in reader)
        {
            double seconds = row["time_s"].Parse<double>();
            Vector3D? field = hasField ? ReadVector(row, "mag", "ut") : null;
            samples.Add(
                new VehicleSample(
                    seconds - last ?? 0,
                    ReadVector(row, "gyro", "radps"),
                    ReadVector(row, "acc", "mps2"),
                    field,
                    ReadTruth(row),
                    hasSpeed && row["speed_mps"].TryParse(out double speed) ? speed : double.NaN
                )
            );
            last = seconds;
        }

        return [.. samples];
    }

    private static Vector3D ReadVector(SepReader.Row row, string sensor, string unit)
    {
        Span<double> v = row[$"{sensor}_x_{unit}", $"{sensor}_y_{unit}", $"{sensor}_z_{unit}"].Parse<double>();
        return new Vector3D(v[0], v[1], v[2]);
    }

    private static Rotation? ReadTruth(SepReader.Row row)
    {
        if (row["scored"].Parse<int>() == 0 || row["ref_qw"].Span.IsEmpty)
            return null;
        Span<double> q = row["ref_qw", "ref_qx", "ref_qy", "ref_qz"].Parse<double>();
        return Rotation.CreateFromQuaternion(new Quaternion(q[0], q[1], q[2], q[3]));
    }
}
