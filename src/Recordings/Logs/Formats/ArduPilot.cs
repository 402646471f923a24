namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// ArduPilot's log as text. Each line is one message and starts with its type, and a line such as
/// "FMT, 131, 43, IMU, Qfff, TimeUS,GyrX,GyrY,GyrZ" names a type's fields. Each type in use here makes one table.
/// </summary>
internal static class ArduPilot
{
    private const int TypeCell = 3;
    private const int FirstFieldCell = 5;

    public static Format? Recognise(Opening file)
    {
        IEnumerable<string> definitions = file
            .Lines.Select(line => line.Text)
            .Where(line => line is ['F', 'M', 'T', ',', ..]);
        Layout[] tables =
        [
            .. Csv.Split(definitions, ',')
                .Where(cells => cells.Length > FirstFieldCell && cells[TypeCell] is "IMU" or "MAG" or "ATT")
                .DistinctBy(cells => cells[TypeCell])
                .Select(TableOf),
        ];
        if (tables.Length == 0)
            return file.Has("TimeUS", "I", "GyrX", "AccX") ? ExportedImu(file.Layout) : null;

        return new Format("ArduPilot's text log")
        {
            Remark = "Its first sensors are used, and their axes, forward-right-down, are turned to forward-left-up.",
            Layouts = tables,
            Claims =
            [
                new(Role.Gx, "GyrX,-GyrY,-GyrZ"),
                new(Role.Ax, "AccX,-AccY,-AccZ"),
                new(Role.Mx, "MagX,-MagY,-MagZ"),
            ],
            UsualUnits = Units.Usual(gyro: "rad/s", accelerometer: "m/s2", magnetometer: "mG", angle: "deg"),
            Frame = AttitudeAxes.NorthEastDown,
            Settings = AutopilotSettings.OfArduPilot(Parameters(file)),
        };
    }

    // As "PARM, 1234, AHRS_TRIM_X, 0.01", with or without the time before the name and a default after the value.
    private static Dictionary<string, double> Parameters(Opening file)
    {
        const int LinesSearched = 20_000;
        Dictionary<string, double> parameters = [];
        var lines = new TextLines(file.Stream);
        while (lines.Number < LinesSearched && lines.TryRead(out ReadOnlySpan<char> line))
        {
            string[] cells = line.StartsWith("PARM,") ? line.ToString().Split(',', StringSplitOptions.TrimEntries) : [];
            if (Array.FindIndex(cells, AutopilotSettings.Needs) is int at and >= 0)
                parameters[cells[at]] = Cells.NumberIn(cells.ElementAtOrDefault(at + 1));
        }

        return parameters;
    }

    private static Layout TableOf(string[] definition)
    {
        // T is the temperature, and would otherwise be taken for a time.
        IEnumerable<string> fields = definition[FirstFieldCell..].Select(name => name == "T" ? "Temp" : name);
        var layout = new Layout(["type", .. fields]);
        return layout with { Marks = [(0, definition[TypeCell]), .. FirstInstance(layout)] };
    }

    // A board has up to three of each sensor, and their rows take turns.
    private static (int, string)[] FirstInstance(Layout layout) =>
        layout.IndexOf("I") is int at and >= 0 ? [(at, "0")] : [];

    private static Format ExportedImu(Layout layout) =>
        new("a table of ArduPilot's IMU messages")
        {
            Remark = "Its first IMU is used. Its axes are left forward-right-down, which is --mounting x,-y,-z.",
            Layouts = [layout with { Marks = FirstInstance(layout) }],
            Claims = [new(Role.T, "TimeUS")],
            UsualUnits = Units.Usual(time: "us", gyro: "rad/s", accelerometer: "m/s2"),
        };
}
