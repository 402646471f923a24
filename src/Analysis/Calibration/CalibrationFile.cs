using System.Text;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>A calibration as it is stored. What was not measured is left out, and corrects nothing.</summary>
internal sealed record CalibrationFile
{
    public const string FormatName = "nanoorientation-calibration";
    public const int CurrentVersion = 2;

    private const int MostBytes = 65536;

    /// <summary>In version 1 the magnetometer's matrix was fitted without its axes.</summary>
    public int Version { get; init; } = CurrentVersion;

    public double[]? AccelerometerOffsetMps2 { get; init; }

    public double[]? AccelerometerScale { get; init; }

    public double[]? AccelerometerMatrix { get; init; }

    public double[]? GyroScale { get; init; }

    public double[]? MagnetometerOffsetUt { get; init; }

    public double[]? MagnetometerMatrix { get; init; }

    public static SensorCalibration Read(string path) => Load(path).ToCalibration();

    public static CalibrationFile Load(string path)
    {
        using Stream stream = InputFile.Open(path);
        if (stream.Length > MostBytes)
            throw new UserError($"{path} is too large to be a calibration file.");
        using var reader = new StreamReader(stream);
        return new CalibrationParser(path, reader.ReadToEnd()).Parse();
    }

    public string ToJson()
    {
        var json = new StringBuilder($"{{\n  \"format\": \"{FormatName}\",\n  \"version\": {Version}");
        foreach ((CalibrationKey key, double[] values) in Entries())
            json.Append($",\n  \"{key.Name}\": [{Join(values)}]");
        return json + "\n}\n";
    }

    public void WriteTo(OutputFile output)
    {
        output.Stream.Write(Encoding.UTF8.GetBytes(ToJson()));
        output.Commit();
    }

    /// <summary>C# for between the braces of a new <see cref="SensorCalibration"/>.</summary>
    public IEnumerable<string> ToSettings()
    {
        // Scripts read these lines, so a later version's come last.
        foreach ((CalibrationKey key, double[] values) in Entries().OrderBy(entry => entry.Key.FirstVersion))
            yield return $"{key.Property} = new {(key.Count == 3 ? "Vector3D" : "Matrix3x3")}({Join(values)}),";
    }

    public SensorCalibration ToCalibration()
    {
        var calibration = new SensorCalibration();
        foreach ((CalibrationKey key, double[] values) in Entries())
            key.Apply(calibration, values);
        return calibration;
    }

    private static string Join(double[] values) => string.Join(", ", values.Select(value => $"{value:0.##########}"));

    private IEnumerable<(CalibrationKey Key, double[] Values)> Entries()
    {
        foreach (CalibrationKey key in CalibrationKey.All)
        {
            if (key.Get(this) is double[] values)
                yield return (key, values);
        }
    }
}
