using System.Text;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// An unfinished calibration on disk: a sensor log with the stage of each reading. Each row is written as it comes, so
/// it outlasts any kind of end.
/// </summary>
internal sealed class Journal(string calibrationPath) : IDisposable
{
    private const int NewestVersion = 2;
    private const string FirstHeader =
        "time_s,gyro_x_radps,gyro_y_radps,gyro_z_radps,acc_x_mps2,acc_y_mps2,acc_z_mps2,"
        + "mag_x_ut,mag_y_ut,mag_z_ut,vibration,guide_stage,"
        + ResultCsv.VersionColumn;
    private const string Header = FirstHeader + "," + Chips.Column;

    // A journal of version 1 has no column for the chips, and goes on without one.
    private int _version = NewestVersion;
    private FileStream? _file;

    public string Path { get; } = PathFor(calibrationPath);

    /// <summary>What the readings come from, as far as that is known. Each new row says so.</summary>
    public Chips Chips { get; set; } = Chips.Unknown;

    public static string PathFor(string calibrationPath) =>
        System.IO.Path.ChangeExtension(calibrationPath, "unfinished.csv");

    /// <summary>The rows of an earlier run, but for a last one that was cut short. New rows will follow them.</summary>
    public List<(Stage Stage, Reading Reading)> Resume()
    {
        if (!File.Exists(Path))
            return [];
        FileStream file = Open();
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        int whole = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        string[] lines = Encoding
            .UTF8.GetString(bytes, 0, whole)
            .TrimStart('\uFEFF')
            .ReplaceLineEndings("\n")
            .Split('\n');
        bool isOurs =
            whole > 0 ? lines[0] is Header or FirstHeader : Encoding.UTF8.GetBytes(Header).AsSpan().StartsWith(bytes);
        if (!isOurs)
            throw Unreadable(1);

        _version = lines[0] == FirstHeader ? 1 : NewestVersion;
        List<(Stage, Reading)> rows = [];
        for (int i = 1; i < lines.Length; i++)
        {
            if (lines[i].Length > 0)
                rows.Add(Parse(lines[i]) ?? throw Unreadable(i + 1));
        }

        file.SetLength(whole);
        return rows;
    }

    public void Write(Stage stage, Reading reading)
    {
        static string Cells(Vector3D? vector) => vector is Vector3D v ? $"{v.X},{v.Y},{v.Z}" : ",,";
        (SensorSample sample, double vibration) = reading;
        string sensors = $"{Cells(sample.Rate)},{Cells(sample.Force)},{Cells(sample.Field)}";
        string chips = _version == 1 ? "" : "," + Chips.ToCell();
        string row = $"{sample.Seconds},{sensors},{vibration},{(int)stage},{_version}{chips}\n";
        FileStream file = _file ?? Open();
        file.Write(Encoding.UTF8.GetBytes(file.Position == 0 ? $"{Header}\n{row}" : row));
    }

    /// <summary>Gives it a new name, so that the next run starts afresh. Returns that; null if it has no row.</summary>
    public string? Retire()
    {
        Dispose();
        (_version, Chips) = (NewestVersion, Chips.Unknown);
        if (!File.Exists(Path))
            return null;
        string name = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => System.IO.Path.ChangeExtension(calibrationPath, n == 1 ? "readings.csv" : $"readings-{n}.csv"))
            .First(name => !System.IO.Path.Exists(name));
        File.Move(Path, name);
        return name;
    }

    public void Dispose()
    {
        _file?.Dispose();
        _file = null;
    }

    private (Stage, Reading)? Parse(string line)
    {
        const int RateAt = 1,
            ForceAt = 4,
            FieldAt = 7;
        string[] cells = line.Split(',');
        double[] values = Array.ConvertAll(cells, cell => double.TryParse(cell, out double value) ? value : double.NaN);
        if (
            values
            is not [
                double seconds,
                _,
                _,
                _,
                _,
                _,
                _,
                _,
                _,
                _,
                double vibration,
                double stage,
                double version,
                .. var rest,
            ]
        )
            return null;
        bool namesChips = _version > 1;
        if (version != _version || rest.Length != (namesChips ? 1 : 0))
            return null;
        if (namesChips)
            Chips = Chips.Or(Chips.Parse(cells[^1]));

        Vector3D? field = cells[FieldAt].Length == 0 ? null : values.VectorAt(FieldAt);
        var sample = new SensorSample(seconds, 0, false, values.VectorAt(RateAt), values.VectorAt(ForceAt), field);
        double sumOfAll = seconds + sample.Rate.Length + sample.Force.Length + (field?.Length ?? 0) + vibration;
        bool isSound = double.IsFinite(sumOfAll) && Enum.IsDefined((Stage)stage);
        return isSound ? ((Stage)stage, new Reading(sample, vibration)) : null;
    }

    // Not shared, so that two runs in one folder cannot mix two sensors' readings.
    private FileStream Open()
    {
        try
        {
            return _file = new FileStream(Path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UserError(
                $"Cannot keep the poses in {Path}: another calibration has it, or it may not be written. "
                    + "Choose another name with -o."
            );
        }
    }

    private UserError Unreadable(int line) =>
        new(
            $"Cannot go on from {Path}: line {line} is not as this orient writes it. Fit it with `orient "
                + $"calibrate {Words.Argument(Path)}`, or start afresh with --restart."
        );
}
