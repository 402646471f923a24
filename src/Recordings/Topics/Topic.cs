using System.Runtime.CompilerServices;

namespace NanoOrientation.Recordings.Topics;

/// <summary>
/// The rows of one kind of message. A row is a time in seconds and then the values of each quantity, NaN where there is
/// none.
/// </summary>
internal sealed class Topic
{
    private const int RowsPerBlock = 1024;

    private readonly Spool _spool;
    private readonly List<long> _storedBlocks = [];
    private readonly double[] _block;
    private readonly bool[] _hasValues;
    private int _filled;

    public Topic(string name, int rank, Quantity[] quantities, Spool spool)
    {
        (Name, Rank, Quantities, _spool) = (name, rank, quantities, spool);
        Width = 1 + quantities.Sum(quantity => quantity.Columns.Length);
        _block = new double[RowsPerBlock * Width];
        _hasValues = new bool[Width];
    }

    /// <summary>As --topic takes it.</summary>
    public string Name { get; }

    /// <summary>Of several topics with one quantity, the lowest is used.</summary>
    public int Rank { get; }

    public Quantity[] Quantities { get; }

    /// <summary>The numbers in a row.</summary>
    public int Width { get; }

    public long Rows { get; private set; }

    /// <summary>A sensor that is not fitted is often logged all the same, as zeros. Those do not count.</summary>
    public bool Has(Quantity quantity)
    {
        int start = 1 + Quantities.TakeWhile(each => each != quantity).Sum(each => each.Columns.Length);
        return start < Width && _hasValues.AsSpan(start, quantity.Columns.Length).Contains(true);
    }

    /// <summary>Adds a row, unless it only repeats the last one, time and all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> row)
    {
        if (Rows > 0 && row[0] == _block[_filled - Width] && row.SequenceEqual(_block.AsSpan(_filled - Width, Width)))
            return;
        if (_filled == _block.Length)
        {
            _storedBlocks.Add(_spool.Store(_block));
            _filled = 0;
        }

        for (int i = 0; i < row.Length; i++)
        {
            bool isNumber = double.IsFinite(row[i]);
            _block[_filled++] = isNumber ? row[i] : double.NaN;
            _hasValues[i] |= isNumber && row[i] != 0;
        }

        Rows++;
    }

    /// <summary>All the rows, some at a time. Each block is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<double>> Blocks()
    {
        double[] loaded = new double[_block.Length];
        foreach (long position in _storedBlocks)
        {
            _spool.Load(position, loaded);
            yield return loaded;
        }

        if (_filled > 0)
            yield return _block.AsMemory(0, _filled);
    }
}
