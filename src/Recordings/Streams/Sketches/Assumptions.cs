namespace NanoOrientation.Recordings.Streams;

/// <summary>What had to be assumed about a sketch's lines, each thing once. Any thread may read it.</summary>
internal sealed class Assumptions
{
    private readonly HashSet<string> _subjects = [];

    /// <summary>Each ends with the flag that overrules it, in brackets, if there is one.</summary>
    public string[] All { get; private set; } = [];

    public void Add(string subject, string words)
    {
        if (_subjects.Add(subject))
            All = [.. All, words];
    }
}
