using NanoOrientation.Monitor.Live;
using Spectre.Console;

namespace NanoOrientation.Monitor.Calibration.Screens;

/// <summary>The guide in characters. What matters most comes first, since a small screen loses the end.</summary>
internal static class GuideDrawing
{
    private const int BarCells = 20,
        DiscRows = 7,
        DiscColumns = 15,
        PoseWidth = 13;

    public static Rows Draw(GuideView view, string? address, int width)
    {
        Color mood = TerminalView.ColorOf(view.Prompt.Level);
        List<Text> rows = [];
        void Add(string? text, Style style = default)
        {
            if (!string.IsNullOrEmpty(text))
                rows.Add(new Text(Terminal.Printable(text), style));
        }

        Add(view.Prompt.Task, new Style(decoration: Decoration.Bold));
        Add(view.Prompt.Hint, mood);
        if (view.Stage is Stage.Poses or Stage.Magnetometer or Stage.Level)
            Add(Bar(view.Progress), mood);
        Add(view.Distance);
        Add(view.Prompt.Advice);
        Add(Keys(view), Color.Grey);
        foreach (string notice in view.Notices)
            Add(notice, Color.Yellow);
        Add(" ");

        if (view.Stage == Stage.Poses)
            Add(Checklist(view.Poses, width));
        if (view.Stage == Stage.Magnetometer && view.Field is FieldView field)
            Add(Sphere(field, areSideBySide: width >= 2 * DiscColumns + 2));
        Add(view.Field == null ? null : "Magnetometer: " + view.Field.Summary);
        foreach (FitView fit in view.Fits)
            Add(Describe(fit, view.Stage));
        Add(view.Mounting);
        Add(address == null ? null : $"With pictures: {address}", Color.Blue);
        return new Rows(rows);
    }

    public static string Keys(GuideView view) =>
        string.Join(", ", view.Choices.Select(choice => $"[{choice.Key}] {choice.Label.ToLowerInvariant()}"));

    private static string Bar(double progress) => new string('█', (int)(progress * BarCells)).PadRight(BarCells, '░');

    private static string Describe(FitView fit, Stage stage) =>
        fit.After.Length > 0 ? $"{fit.Name + ":", -12}{fit.Before} before, at most {fit.After} after"
        : stage == Stage.Review ? fit.Report
        : $"{fit.Name + ":", -12}not known yet";

    private static string Checklist(IReadOnlyList<PoseView> poses, int width)
    {
        IEnumerable<string> cells = poses.Select(pose =>
            $"[{(pose.IsDone ? 'x' : ' ')}] {pose.Name}".PadRight(PoseWidth)
        );
        int perLine = Math.Clamp(width / (PoseWidth + 1), 1, 5);
        return string.Join('\n', cells.Chunk(perLine).Select(line => string.Join(' ', line)));
    }

    // Its two halves, as seen from +Z and from -Z.
    private static string Sphere(FieldView field, bool areSideBySide)
    {
        int Nearest(Vector3D direction) =>
            Enumerable
                .Range(0, field.Covered.Count)
                .MaxBy(i => Vector3D.Dot(field.Directions[i].VectorAt(), direction));
        int now = field.Now == null ? -1 : Nearest(field.Now.VectorAt());

        char Cell(int row, int column, int side)
        {
            double x = (2.0 * column + 1) / DiscColumns - 1,
                y = 1 - (2.0 * row + 1) / DiscRows,
                depthSquared = 1 - x * x - y * y;
            if (depthSquared < 0)
                return ' ';
            int patch = Nearest(new Vector3D(side * x, y, side * Math.Sqrt(depthSquared)));
            return patch == now ? 'o'
                : field.Covered[patch] ? '█'
                : '·';
        }

        string Half(int row, int side) =>
            string.Concat(Enumerable.Range(0, DiscColumns).Select(i => Cell(row, i, side)));
        string[] Disc(int side) => [.. Enumerable.Range(0, DiscRows).Select(row => Half(row, side))];
        IEnumerable<string> lines = areSideBySide
            ? Disc(1).Zip(Disc(-1), (top, bottom) => $"{top}  {bottom}")
            : Disc(1).Concat(Disc(-1));
        return string.Join('\n', lines);
    }
}
