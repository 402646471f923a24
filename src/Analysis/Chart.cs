using ScottPlot;

namespace NanoOrientation.Analysis;

/// <summary>
/// Stacked plots of a few values against time. It keeps only the extremes of each stretch, so memory does not grow with
/// the run.
/// </summary>
internal sealed class Chart(string title, params string[] names)
{
    private const int Stretches = 4000;

    private static readonly string[] Colours = ["#c8372d", "#1f8a4c", "#0b6bcb"];

    private readonly List<Coordinates>[] _points = [.. names.Select(_ => new List<Coordinates>())];
    private readonly List<double[]> _stretch = [];
    private int _stretchLength = 1;
    private double? _start;

    public void Add(double seconds, params ReadOnlySpan<double> values)
    {
        // A clock that counts from 1970 makes unreadable labels.
        _start ??= seconds > 1e6 ? seconds : 0;
        _stretch.Add([seconds - _start.Value, .. values]);
        if (_stretch.Count < _stretchLength)
            return;
        CloseStretch();
        if (_points.All(points => points.Count < 2 * Stretches))
            return;

        _stretchLength = Math.Max(4, 2 * _stretchLength);
        for (int i = 0; i < names.Length; i++)
            _points[i] = [.. _points[i].Chunk(4).SelectMany(Extremes)];
    }

    public void Save(Stream stream)
    {
        CloseStretch();
        var page = new Multiplot();
        page.AddPlots(names.Length);
        for (int i = 0; i < names.Length; i++)
        {
            Plot plot = page.GetPlot(i);
            var line = plot.Add.ScatterLine(_points[i], Color.FromHex(Colours[i]));
            line.LineWidth = 1.5f;
            plot.YLabel(names[i]);
            plot.Layout.Fixed(new PixelPadding(80, 20, i == names.Length - 1 ? 55 : 30, i == 0 ? 45 : 10));
            plot.Axes.Margins(0, 0.1);
        }

        page.GetPlot(0).Title(title);
        page.GetPlot(names.Length - 1).XLabel(_start > 0 ? "time from the start, s" : "time, s");
        stream.Write(page.Render(1200, 800).GetImageBytes(ImageFormat.Png));
    }

    private static IEnumerable<Coordinates> Extremes(IEnumerable<Coordinates> points) =>
        new[] { points.MinBy(point => point.Y), points.MaxBy(point => point.Y) }.Distinct().OrderBy(point => point.X);

    private void CloseStretch()
    {
        for (int i = 0; i < names.Length && _stretch.Count > 0; i++)
            _points[i].AddRange(Extremes([.. _stretch.Select(row => new Coordinates(row[0], row[i + 1]))]));
        _stretch.Clear();
    }
}
