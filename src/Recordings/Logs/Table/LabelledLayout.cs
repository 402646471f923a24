namespace NanoOrientation.Recordings.Logs;

/// <summary>Finds the layout of a log whose lines name their own values.</summary>
internal static class LabelledLayout
{
    /// <summary>Null if too few lines do.</summary>
    public static Layout? Guess(Opening file)
    {
        bool IsRare(int count) => count * 20 < file.Lines.Count;
        if (IsRare(file.Lines.Count(line => line.Text.AsSpan().ContainsAny(':', '='))))
            return null;

        var labels = new LabelReader();
        var shapes = file
            .Lines.Select(line => labels.Read(line.Text))
            .GroupBy(line => line.Shape)
            .Select(lines => (Shape: lines.Key, lines.First().Names, Count: lines.Count()))
            .ToList();
        var useful = shapes.FindAll(shape => shape.Names.Any(name => ColumnName.Parse(name) != null));
        int samples = useful.Select(shape => shape.Count).DefaultIfEmpty().Max();

        // A line that comes much less often than the others is a message, and no part of a sample.
        bool ComesWithEachSample(int count) => count * 2 > samples;
        useful.RemoveAll(shape => !ComesWithEachSample(shape.Count));
        var idle = shapes.Except(useful).Where(shape => shape.Names.Length > 0 && ComesWithEachSample(shape.Count));

        string[] names = [.. useful.SelectMany(shape => shape.Names)];
        if (names.Length < 3 || IsRare(samples * useful.Count))
            return null;
        return new Layout(names)
        {
            Shapes = [.. useful.Select(shape => shape.Shape)],
            IdleShapes = [.. idle.Select(shape => shape.Shape)],
        };
    }
}
