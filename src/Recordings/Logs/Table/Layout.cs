namespace NanoOrientation.Recordings.Logs;

/// <summary>How the lines of a log make a table.</summary>
/// <param name="Names">The name of each of the file's columns; empty where there is none.</param>
internal sealed record Layout(string[] Names)
{
    /// <summary>Between cells; a space stands for any run of them.</summary>
    public char Separator { get; init; } = ',';

    /// <summary>For labelled values: the shapes of the lines that make one sample, in order.</summary>
    public string[]? Shapes { get; init; }

    /// <summary>For labelled values: the shapes of lines that come with each sample, and hold nothing of use.</summary>
    public string[] IdleShapes { get; init; } = [];

    /// <summary>
    /// Whether a serial monitor stamped the lines. The stamp then counts as one more column, the last.
    /// </summary>
    public bool HasArrivalTime { get; init; }

    /// <summary>The first line of the header; 0 if there is none before the data.</summary>
    public long HeaderLine { get; init; }

    /// <summary>Two if a row of units follows the names.</summary>
    public int HeaderLength { get; init; } = 1;

    /// <summary>Whether the lines above the header are part of the format, and so are not skipped rows.</summary>
    public bool HasKnownTitle { get; init; }

    /// <summary>What a row's cells must say for it to be of this table, where a file mixes several.</summary>
    public (int Column, string Text)[] Marks { get; init; } = [];

    /// <summary>The cells of the first rows of data, if they are delimited.</summary>
    public List<string[]> FirstRows { get; init; } = [];

    /// <summary>
    /// The digits after the decimal mark in the last column, if always the same: a last line with fewer was cut.
    /// </summary>
    public int LastDecimals { get; init; }

    /// <summary>What a reading of zero is written as, for each column in which that is not 0.</summary>
    public Dictionary<int, double> Zeros { get; init; } = [];

    public string[] NamesWithArrival => HasArrivalTime ? [.. Names, ColumnName.ArrivalTime] : Names;

    public bool HasHeader => Names.Any(name => name.Length > 0);

    /// <summary>
    /// The column of this name: in any case, with any marks between its words, and whatever unit follows it in round
    /// brackets. -1 if there is none.
    /// </summary>
    public int IndexOf(string name)
    {
        static string Key(string name) =>
            string.Concat(name.TakeWhile(c => c != '(').Where(c => char.IsLetterOrDigit(c) || c == '['))
                .ToLowerInvariant();
        string wanted = Key(name);
        return Array.FindIndex(Names, each => Key(each) == wanted);
    }

    /// <summary>A column's cells in the first rows.</summary>
    public IEnumerable<string> FirstCells(int column) => FirstRows.Select(row => row.ElementAtOrDefault(column) ?? "");

    /// <summary>The median length, in the first rows, of the vector that some columns hold.</summary>
    public double TypicalLength(params int[] columns)
    {
        double LengthIn(string[] row) =>
            Math.Sqrt(columns.Sum(column => Math.Pow(Cells.NumberIn(row.ElementAtOrDefault(column)), 2)));
        return Typical.Of(FirstRows.Select(LengthIn));
    }
}
