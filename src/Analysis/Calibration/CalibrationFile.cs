using System.Text;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>A calibration as it is stored. What was not measured is left out, and corrects nothing.</summary>
internal sealed record CalibrationFile
{
    public const string FormatName = FileKinds.CalibrationMark;
    public const int CurrentVersion = 3;

    /// <summary>The keys of version 3, which hold text, and the one value of the last.</summary>
    public const string ChipKey = "chip",
        MagnetometerKey = "magnetometer",
        AxesKey = "magnetometer_axes",
        Unchecked = "unchecked";

    private const int MostBytes = 65536;

    /// <summary>
    /// In version 1 the magnetometer's matrix was fitted without its axes. A new file is written as version 2 unless it
    /// needs a key of version 3, so that an older orient still reads it.
    /// </summary>
    public int Version { get; init; } = 2;

    /// <summary>What it was measured on, where the recording said.</summary>
    public Chips Chips { get; init; } = Chips.Unknown;

    /// <summary>False if there was no gyroscope to compare the magnetometer's axes with.</summary>
    public bool AreMagnetometerAxesChecked { get; init; } = true;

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

    /// <summary>The same, knowing its chips. A magnetometer is named only if it is calibrated.</summary>
    public CalibrationFile MeasuredOn(Chips chips) =>
        this with
        {
            Chips = MagnetometerMatrix == null ? chips with { Magnetometer = null } : chips,
        };

    public string ToJson()
    {
        int version = Texts().Any() ? CurrentVersion : Version;
        var json = new StringBuilder($"{{\n  \"format\": \"{FormatName}\",\n  \"version\": {version}");
        foreach ((string name, string text) in Texts())
            json.Append($",\n  \"{name}\": \"{text}\"");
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
        var calibration = new SensorCalibration { Chip = Chips.Imu, Magnetometer = Chips.Magnetometer };
        foreach ((CalibrationKey key, double[] values) in Entries())
            key.Apply(calibration, values);
        return calibration;
    }

    private static string Join(double[] values) => string.Join(", ", values.Select(value => $"{value:0.##########}"));

    private IEnumerable<(string Name, string Text)> Texts()
    {
        if (Chips.Imu != null)
            yield return (ChipKey, Chips.Imu);
        if (Chips.Magnetometer != null)
            yield return (MagnetometerKey, Chips.Magnetometer);
        if (!AreMagnetometerAxesChecked)
            yield return (AxesKey, Unchecked);
    }

    private IEnumerable<(CalibrationKey Key, double[] Values)> Entries()
    {
        foreach (CalibrationKey key in CalibrationKey.All)
        {
            if (key.Get(this) is double[] values)
                yield return (key, values);
        }
    }
}
