using Spectre.Console;
using Spectre.Console.Rendering;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// The live view on a screen. Everything is drawn as Text, so nothing that a device sends is read as markup.
/// </summary>
internal static class TerminalView
{
    private const int BarCells = 37;

    public static void Run(Session session, string? address, CancellationToken stop) =>
        AnsiConsole
            .Live(Draw(session, address))
            .Start(screen =>
            {
                while (!stop.WaitHandle.WaitOne(66))
                {
                    while (!Console.IsInputRedirected && Console.KeyAvailable)
                    {
                        char key = char.ToLowerInvariant(Console.ReadKey(intercept: true).KeyChar);
                        if (key == 'q')
                            return;
                        if (key == 'z')
                            session.ZeroHeading();
                        if (key == 'r' && session.Playback == null)
                            session.Recorder.Toggle();
                        if (key == 'p')
                            session.Playback?.Pause(!session.Playback.IsPaused);
                    }

                    screen.UpdateTarget(Draw(session, address));
                }
            });

    public static IRenderable Draw(Session session, string? address)
    {
        static Text Plain(string text, Style style = default) => new(Terminal.Printable(text), style);
        Health health = Health.Of(session);
        var grid = new Grid().AddColumn(new GridColumn().NoWrap().Width(12)).AddColumn();
        grid.AddRow(
            Plain("State"),
            Plain(
                health.Headline,
                health.Level switch
                {
                    Level.Good => Color.Green,
                    Level.Wait => Color.Yellow,
                    _ => Color.Red,
                }
            )
        );
        if (session.Latest is (TimedAttitude frame, var truth))
        {
            Style style = session.IsStale ? Color.Grey : default(Style);
            EulerAngles angles = frame.Attitude.ToEulerAngles();
            CompactRotation stored = CompactRotation.CreateFromRotation(frame.Attitude);
            grid.AddRow(Plain("Roll"), Plain(Bar(angles.RollDegrees, 180), style));
            grid.AddRow(Plain("Pitch"), Plain(Bar(angles.PitchDegrees, 90), style));
            grid.AddRow(Plain("Yaw"), Plain(Bar(angles.YawDegrees, 180), style));
            grid.AddRow(
                Plain("Stored"),
                Plain($"x {stored.X, 7:F4}  y {stored.Y, 7:F4}  z {stored.Z, 7:F4}  (w {stored.W:F4})", style)
            );
            grid.AddRow(Plain("Time"), Plain($"{frame.Seconds:F1} s", style));
            if (truth is Rotation known)
                grid.AddRow(
                    Plain("Error"),
                    Plain($"{double.RadiansToDegrees(known.AngleTo(frame.Attitude)):F2}° from the truth")
                );
        }

        foreach (string[] fact in health.Facts)
            grid.AddRow(Plain(fact[0]), Plain(fact[1]));
        if (session.DeviceText is [.., string last])
            grid.AddRow(Plain("Device says"), Plain(last));
        if (address != null)
            grid.AddRow(Plain("3D view"), Plain(address, Color.Blue));
        grid.AddRow(
            Plain("Keys"),
            Plain($"z zero the heading, {(session.Playback == null ? "r record" : "p pause")}, q quit", Color.Grey)
        );
        return new Panel(grid)
        {
            Header = new PanelHeader(Markup.Escape($" {Terminal.Printable(session.Source)} ")),
            Border = BoxBorder.Rounded,
            Width = 78,
        };
    }

    private static string Bar(double degrees, double limit)
    {
        int mark = (int)Math.Round((degrees / limit + 1) * (BarCells - 1) / 2);
        return $"{degrees, 7:F1}°  "
            + string.Concat(
                Enumerable
                    .Range(0, BarCells)
                    .Select(i =>
                        i == mark ? '█'
                        : i == BarCells / 2 ? '┼'
                        : '─'
                    )
            );
    }
}
