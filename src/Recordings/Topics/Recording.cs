namespace NanoOrientation.Recordings.Topics;

/// <summary>What one pass over a binary log or a capture found: its topics, and what it says about them.</summary>
/// <param name="formatName">As it ends the words "read as".</param>
internal sealed class Recording(string formatName) : IDisposable
{
    private const int MostTopics = 200;

    private readonly Spool _spool = new();
    private readonly OrderedDictionary<(string Name, int Rank), Topic> _topics = [];

    public string FormatName => formatName;

    public IEnumerable<Topic> Topics => _topics.Values;

    /// <summary>What was looked for, as it ends the words "It has no".</summary>
    public string Sought { get; init; } = "readings or attitudes";

    /// <summary>False where the units are only the usual ones, which not every writer keeps to.</summary>
    public bool HasSureUnits { get; init; } = true;

    public AttitudeAxes Frame { get; set; }

    public AutopilotSettings Settings { get; set; } = new();

    /// <summary>What the user should know of the file, such as its damage.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The topic of this name and rank, which is made if it is new.</summary>
    public Topic Open(string name, int rank, params Quantity[] quantities)
    {
        if (_topics.TryGetValue((name, rank), out Topic? known))
            return known;
        if (_topics.Count == MostTopics)
            throw new UserError($"it has more than {MostTopics} topics of sensors, which is more than can be read.");
        return _topics[(name, rank)] = new Topic(name, rank, quantities, _spool);
    }

    public void Dispose() => _spool.Dispose();
}
