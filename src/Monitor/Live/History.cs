namespace NanoOrientation.Monitor.Live;

/// <summary>
/// The latest items of a series, which one source adds and any number of views take, each at its own pace and on its
/// own thread. It is bounded, so no view can hold the source up.
/// </summary>
internal sealed class History<T>(int capacity)
{
    private readonly Lock _lock = new();
    private readonly T[] _items = new T[capacity];
    private long _count;
    private long _jumpedAt;
    private double _lastSeconds = double.NegativeInfinity;

    /// <summary>An item from before the last one begins a new series.</summary>
    public void Add(T item, double seconds)
    {
        lock (_lock)
        {
            if (seconds < _lastSeconds)
                _jumpedAt = _count;
            _lastSeconds = seconds;
            _items[_count++ % capacity] = item;
        }
    }

    /// <summary>Says that the next items do not follow from those before.</summary>
    public void Jump()
    {
        lock (_lock)
            _jumpedAt = _count;
    }

    /// <summary>The newest item ever added, if there is one.</summary>
    public bool TryGetLatest(out T item)
    {
        lock (_lock)
        {
            item = _items[(_count + capacity - 1) % capacity];
            return _count > 0;
        }
    }

    /// <summary>Up to this many of the newest items of the present series.</summary>
    public T[] Newest(int count)
    {
        lock (_lock)
            return From(Math.Max(Oldest(), _count - count));
    }

    /// <summary>The items since a view last asked, or as many as are kept. True if they replace what it had.</summary>
    public bool Take(ref long cursor, out T[] items)
    {
        lock (_lock)
        {
            long first = Math.Max(cursor, Oldest());
            items = From(first);
            if (items.Length == 0)
                return false;
            bool replaces = first > cursor || first == _jumpedAt;
            cursor = _count;
            return replaces;
        }
    }

    private long Oldest() => Math.Max(_jumpedAt, _count - capacity);

    private T[] From(long first) =>
        [.. Enumerable.Range(0, (int)(_count - first)).Select(i => _items[(first + i) % capacity])];
}
