using System.Runtime.CompilerServices;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Logs;

/// <summary>The rows of a table that is a topic of a binary log or of a capture.</summary>
internal sealed class TopicRows(Topic topic, Table table, Role[] roles, Role[] optional)
    : RowReader(table, roles, optional)
{
    private readonly IEnumerator<ReadOnlyMemory<double>> _blocks = topic.Blocks().GetEnumerator();
    private ReadOnlyMemory<double> _rest;

    public override double ShareRead => (double)Line / topic.Rows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read(Span<double> values)
    {
        while (!_rest.IsEmpty || NextBlock())
        {
            ReadOnlySpan<double> row = _rest.Span;
            _rest = _rest[topic.Width..];
            Line++;
            int missing = -1;
            for (int i = 0; i < Wanted.Length; i++)
            {
                values[i] = row[Wanted[i].Index] * Wanted[i].Sign;
                if (double.IsNaN(values[i]) && Wanted[i].IsRequired && missing < 0)
                    missing = Wanted[i].Index;
            }

            if (missing < 0)
                return true;
            Skipped.Add($"with no number for {Table.Layout.Names[missing]}", Line);
        }

        return false;
    }

    public override void Dispose() => _blocks.Dispose();

    private bool NextBlock()
    {
        _rest = _blocks.MoveNext() ? _blocks.Current : default;
        return !_rest.IsEmpty;
    }
}
