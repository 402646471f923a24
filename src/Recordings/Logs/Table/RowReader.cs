namespace NanoOrientation.Recordings.Logs;

/// <summary>One pass over a table, giving the numbers of the wanted columns for each row that has them.</summary>
/// <param name="table">What to read.</param>
/// <param name="roles">What <see cref="Read"/> gives, in order.</param>
/// <param name="optional">Those of the roles that are NaN where a cell is empty. The others skip the row.</param>
internal abstract class RowReader(Table table, Role[] roles, Role[] optional) : IDisposable
{
    public LineTally Skipped { get; } = table.NewTally();

    /// <summary>The skipped rows, less any titles above the data and repeats of the header.</summary>
    public virtual long UnreadRows => Skipped.Total;

    /// <summary>The number of the last line of a text, or of the last message of a topic.</summary>
    public long Line { get; protected set; }

    /// <summary>From 0 to 1.</summary>
    public abstract double ShareRead { get; }

    /// <summary>True if the times are written as dates or clock times, and so are in seconds.</summary>
    public bool HasClockTimes { get; protected set; }

    /// <summary>The rows seen that had a number for only some of the required columns.</summary>
    public long IncompleteRows { get; protected set; }

    /// <summary>An example of a cell that could not be read.</summary>
    public string? Unreadable { get; protected set; }

    protected Table Table { get; } = table;

    protected (int Index, int Sign, Role Role, bool IsRequired)[] Wanted { get; } =
    [.. roles.Select(role => (table.Columns[role].Index, table.Columns[role].Sign, role, !optional.Contains(role)))];

    /// <summary>False at the end.</summary>
    public abstract bool Read(Span<double> values);

    public abstract void Dispose();
}
