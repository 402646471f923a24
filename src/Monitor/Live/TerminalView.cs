using Spectre.Console;
using Spectre.Console.Rendering;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// The live view on a screen. Its rows are in order of importance, and a screen that is too short loses the last.
/// Everything is drawn as Text, so nothing that a device sends is read as markup.
/// </summary>
internal sealed class TerminalView(Session session, string? address, int columns)
{
    private const int WidestView = 78;
    private const int NarrowestFrame = 60;
    private const int NameCells = 12;
    private const int AngleCells = 10;
    private const int LongestBar = 37;

    private readonly int _width = Math.Min(columns, WidestView);

    private bool HasFrame => _width >= NarrowestFrame;

    // The frame takes two columns on each side, and one parts the names from the values.
    private int ValueCells => _width - NameCells - 1 - (HasFrame ? 4 : 0);

    public static void Run(Session session, string? address, CancellationToken stop)
    {
        IRenderable Now() => Draw(session, address, AnsiConsole.Profile.Width);
        AnsiConsole
            .Live(Now())
            .Overflow(VerticalOverflow.Crop)
            .Cropping(VerticalOverflowCropping.Bottom)
            .Start(screen =>
            {
                while (!stop.WaitHandle.WaitOne(66) && ObeyKeys(session))
                    screen.UpdateTarget(Now());
            });
    }

    public static IRenderable Draw(Session session, string? address, int columns) =>
        new TerminalView(session, address, columns).Draw();

    // False if the user quits.
    private static bool ObeyKeys(Session session)
    {
        while (!Console.IsInputRedirected && Console.KeyAvailable)
        {
            char key = char.ToLowerInvariant(Console.ReadKey(intercept: true).KeyChar);
            if (key == 'q')
                return false;
            if (key == 'z')
                session.ZeroYaw();
            if (key == 'r' && session.Playback == null)
                session.Recorder.Toggle();
            if (key == 'p')
                session.Playback?.Pause(!session.Playback.IsPaused);
        }

        return true;
    }

    private static Text Plain(string text, Style style = default) => new(Terminal.Printable(text), style);

    public static Color ColorOf(Level level) =>
        level switch
        {
            Level.Good => Color.Green,
            Level.Wait => Color.Yellow,
            _ => Color.Red,
        };

    private IRenderable Draw()
    {
        var grid = new Grid();
        grid.AddColumn(
            new GridColumn
            {
                Width = NameCells,
                NoWrap = true,
                Padding = new Padding(0, 0, 1, 0),
            }
        );
        grid.AddColumn(new GridColumn { Width = Math.Max(1, ValueCells), Padding = new Padding(0) });
        foreach ((string name, string value, Style style) in Rows())
            grid.AddRow(Plain(name), Plain(value, style));
        if (!HasFrame)
            return grid;
        return new Panel(grid)
        {
            Header = new PanelHeader(Markup.Escape($" {Terminal.Printable(session.Source)} ")),
            Border = BoxBorder.Rounded,
            Width = _width,
        };
    }

    private IEnumerable<(string Name, string Value, Style Style)> Rows()
    {
        Health health = Health.Of(session);
        Shown? latest = session.Latest;
        Style live = session.IsStale ? Color.Grey : default(Style);

        yield return ("State", health.Headline, ColorOf(health.Level));
        foreach ((string name, string value) in latest is Shown angles ? AngleRows(angles) : [])
            yield return (name, value, live);
        foreach (string warning in health.Warnings)
            yield return ("Warning", warning, Color.Yellow);
        if (address != null)
            yield return ("3D view", address, Color.Blue);
        yield return ("Keys", $"z zero yaw, {(session.Playback == null ? "r record" : "p pause")}, q quit", Color.Grey);
        if (!HasFrame)
            yield return ("Source", session.Source, default);
        foreach (string[] fact in health.Facts)
            yield return (fact[0], fact[1], default);
        if (session.DeviceText.Lines is [.., string last] && !health.Warnings.Contains(last))
            yield return ("Device says", last, default);
        foreach ((string name, string value) in latest is Shown details ? DetailRows(details) : [])
            yield return (name, value, live);
    }

    private IEnumerable<(string Name, string Value)> AngleRows(Shown shown)
    {
        EulerAngles angles = shown.Frame.Attitude.ToEulerAngles();
        yield return ("Roll", Bar(angles.RollDegrees, 180));
        yield return ("Pitch", Bar(angles.PitchDegrees, 90));
        yield return ("Yaw", Bar(angles.YawDegrees, 180));
        if (shown.HeadingDegrees is double heading)
            yield return ("Heading", "    " + Compass.Describe(heading));
        if (Uncertainty.Of(shown.Frame) is Uncertainty uncertainty)
            yield return ("Uncertainty", uncertainty.ToString());
    }

    private IEnumerable<(string Name, string Value)> DetailRows(Shown shown)
    {
        Rotation attitude = shown.Frame.Attitude;
        if (shown.Truth is Rotation truth)
            yield return (
                "Error",
                $"{double.RadiansToDegrees(truth.AngleTo(attitude)):F2}° from the {session.TruthName}"
            );
        yield return ("Time", $"{shown.Frame.Seconds:F1} s");
        Quaternion q = attitude.ToWrittenQuaternion();
        string named = $"x {q.X, 7:F4}  y {q.Y, 7:F4}  z {q.Z, 7:F4}  (w {q.W:F4})";
        yield return ("Quaternion", named.Length <= ValueCells ? named : $"{q.X, 7:F4} {q.Y, 7:F4} {q.Z, 7:F4}");
    }

    // An odd number of cells, so that zero has the middle one.
    private string Bar(double degrees, double limit)
    {
        string number = $"{degrees, 7:F1}°";
        int half = (Math.Min(LongestBar, ValueCells - AngleCells) - 1) / 2;
        if (half < 3)
            return number;
        char[] cells = [.. new string('─', 2 * half + 1)];
        cells[half] = '┼';
        cells[half + (int)Math.Round(degrees / limit * half)] = '█';
        return number.PadRight(AngleCells) + new string(cells);
    }
}
