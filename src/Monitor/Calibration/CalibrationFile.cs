using System.Text.Json;
using NanoOrientation.Monitor.Files;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>A calibration as JSON. What was not measured is left out, and corrects nothing.</summary>
internal sealed record CalibrationFile(
    string? Format,
    int Version,
    double[]? AccelerometerOffsetMps2,
    double[]? AccelerometerScale,
    double[]? GyroScale,
    double[]? MagnetometerOffsetUt,
    double[]? MagnetometerMatrix
)
{
    public const string FormatName = "nanoorientation-calibration";
    public const int CurrentVersion = 1;

    // An unknown key is most likely a misspelt one, whose correction would be left out in silence.
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static SensorCalibration Read(string path)
    {
        using Stream stream = InputFile.Open(path);
        if (stream.Length > 65536)
            throw new UserError($"{path} is too large to be a calibration file.");
        try
        {
            using var reader = new StreamReader(stream);
            using var document = JsonDocument.Parse(
                reader.ReadToEnd(),
                new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
            );
            JsonElement root = document.RootElement;
            if (
                root.ValueKind != JsonValueKind.Object
                || !root.TryGetProperty("format", out JsonElement format)
                || format.ToString() != FormatName
                || !root.TryGetProperty("version", out JsonElement version)
            )
            {
                throw new UserError(
                    $"{path} is not a calibration from `orient calibrate`: it lacks the format's name or version."
                );
            }

            return version.ToString() == $"{CurrentVersion}"
                ? root.Deserialize<CalibrationFile>(Json)!.ToCalibration()
                : throw new UserError(
                    $"{path} is a calibration of version {version}. This orient reads version {CurrentVersion}."
                );
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new UserError($"{path} is not a valid calibration: {error.Message}");
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json) + "\n";

    /// <summary>The lines for between the braces of Calibration in the firmware's Settings.cs.</summary>
    public IEnumerable<string> ToSettings() =>
        new (string Name, double[]? Values)[]
        {
            (nameof(SensorCalibration.AccelerometerOffset), AccelerometerOffsetMps2),
            (nameof(SensorCalibration.AccelerometerScale), AccelerometerScale),
            (nameof(SensorCalibration.GyroScale), GyroScale),
            (nameof(SensorCalibration.MagnetometerOffset), MagnetometerOffsetUt),
            (nameof(SensorCalibration.MagnetometerMatrix), MagnetometerMatrix),
        }
            .Where(line => line.Values != null)
            .Select(line =>
                $"{line.Name} = new {(line.Values!.Length == 3 ? "Vector3D" : "Matrix3x3")}({string.Join(", ", line.Values.Select(v => $"{v:0.#####}"))}),"
            );

    public SensorCalibration ToCalibration()
    {
        static Vector3D Vector(double[] v) =>
            v is [double x, double y, double z]
                ? new(x, y, z)
                : throw new ArgumentException("An offset or a scale must have three numbers.");
        double[] m = MagnetometerMatrix ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
        return new SensorCalibration
        {
            AccelerometerOffset = Vector(AccelerometerOffsetMps2 ?? [0, 0, 0]),
            AccelerometerScale = Vector(AccelerometerScale ?? [1, 1, 1]),
            GyroScale = Vector(GyroScale ?? [1, 1, 1]),
            MagnetometerOffset = Vector(MagnetometerOffsetUt ?? [0, 0, 0]),
            MagnetometerMatrix =
                m.Length == 9
                    ? new(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8])
                    : throw new ArgumentException("magnetometer_matrix must have nine numbers."),
        };
    }
}
