using System.Buffers;

namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A log as plain delimited text for the CSV parser, line for line so that line numbers hold: a monitor's time stamp
/// becomes a last column, and labelled values become a row on the line that completes them.
/// </summary>
internal sealed class TidyText(Stream stream, Layout layout) : TextReader
{
    private const string NoRow = "";
    private const string UnreadableRow = "?";

    private readonly TextLines _lines = new(stream);
    private readonly ArrayBufferWriter<char> _pending = new();
    private readonly LabelReader _labels = new();
    private readonly List<string> _values = [];
    private int _taken;
    private int _nextShape;

    /// <summary>The number of a last line that has no line end, once it has been read.</summary>
    public long UnfinishedLine { get; private set; }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_taken == _pending.WrittenCount)
        {
            _pending.ResetWrittenCount();
            _taken = 0;
            while (_pending.WrittenCount < buffer.Length && _lines.TryRead(out ReadOnlySpan<char> line))
                Append(line);
        }

        int count = Math.Min(buffer.Length, _pending.WrittenCount - _taken);
        _pending.WrittenSpan.Slice(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    private void Append(ReadOnlySpan<char> line)
    {
        if (_lines.IsUnfinished)
            UnfinishedLine = _lines.Number;
        var serial = new SerialLine(line);
        bool isStamped = layout.HasArrivalTime && !serial.Clock.IsEmpty;
        ReadOnlySpan<char> cells =
            layout.Shapes == null
                ? Csv.Tidy(serial.Text, layout.Separator)
                : Gather(serial.Text.ToString(), layout.Shapes);
        if (isStamped)
            cells = cells.TrimEnd(' ').TrimEnd(layout.Separator);
        _pending.Write(cells);
        if (isStamped && cells.Length > 0)
            _pending.Write($"{layout.Separator}{serial.Clock}");
        _pending.Write("\n");
    }

    private string Gather(string line, string[] shapes)
    {
        LabelledLine parsed = _labels.Read(line);
        if (parsed.IsStructure || !line.Any(char.IsLetterOrDigit) || layout.IdleShapes.Contains(parsed.Shape))
            return NoRow;

        int index = Array.IndexOf(shapes, parsed.Shape);
        if (index != 0 && index != _nextShape)
            return UnreadableRow;

        // A sample that starts over has lost the rest of the one before.
        bool hasLostSample = index == 0 && _nextShape != 0;
        if (index == 0)
            _values.Clear();
        _values.AddRange(parsed.Values);
        _nextShape = (index + 1) % shapes.Length;
        if (_nextShape == 0)
            return string.Join(',', _values);
        return hasLostSample ? UnreadableRow : NoRow;
    }
}
