namespace NanoOrientation.Recordings.Binary;

/// <summary>Counts the stretches of a file that could not be read.</summary>
internal sealed class Damage
{
    private const int PlacesShown = 5;

    private readonly List<long> _firstPlaces = [];
    private long _bytes;
    private long _lastEnd = -1;

    /// <summary>Stretches that touch count as one.</summary>
    public int Places { get; private set; }

    /// <summary>The bytes of an unfinished last record.</summary>
    public long CutBytes { get; set; }

    public void Add(long start, long end)
    {
        if (start != _lastEnd && ++Places <= PlacesShown)
            _firstPlaces.Add(start);
        _bytes += end - start;
        _lastEnd = end;
    }

    /// <summary>Nothing for a sound file.</summary>
    public IEnumerable<string> Describe()
    {
        if (Places > 0)
        {
            string places = string.Join(", ", _firstPlaces) + (Places > PlacesShown ? ", ..." : "");
            yield return $"it is damaged in {Words.Count(Places, "place")} (from byte {places}). "
                + $"{_bytes} bytes were skipped, and the rest was read.";
        }

        if (CutBytes > 0)
            yield return $"it is cut short, {CutBytes} bytes into its last record. What comes before the cut was read.";
    }
}
