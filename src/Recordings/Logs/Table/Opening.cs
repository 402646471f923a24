namespace NanoOrientation.Recordings.Logs;

/// <summary>The first lines of a file, by which its format and its layout are judged.</summary>
internal sealed class Opening
{
    private const int NumericLinesWanted = 300;
    private const int MostLines = 20_000;
    private const int MostCharacters = 4_000_000;

    private Layout? _layout;

    public Opening(string path, Stream stream)
    {
        (Path, Stream) = (path, stream);
        var reader = new TextLines(stream);
        int stamped = 0;
        int numeric = 0;
        int characters = 0;
        bool HasEnough() => numeric >= NumericLinesWanted || Lines.Count >= MostLines || characters >= MostCharacters;
        while (!HasEnough() && reader.TryRead(out ReadOnlySpan<char> line))
        {
            var serial = new SerialLine(line);
            string text = serial.Text.ToString();
            if (text.Any(char.IsLetterOrDigit))
                Lines.Add((reader.Number, text));
            stamped += serial.Clock.IsEmpty ? 0 : 1;
            numeric += text.Count(char.IsAsciiDigit) * 5 > text.Length ? 1 : 0;
            characters += line.Length;
        }

        if (Lines.Count == 0)
            throw new UserError("the file is empty.");
        HasArrivalTime = stamped * 2 > Lines.Count;
    }

    public string Path { get; }

    public Stream Stream { get; }

    /// <summary>The file's name, without its folder and its extension.</summary>
    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The lines that are not blank, without a serial monitor's time stamps.</summary>
    public List<(long Number, string Text)> Lines { get; } = [];

    public bool HasArrivalTime { get; }

    /// <summary>The layout that the lines themselves suggest.</summary>
    public Layout Layout =>
        _layout ??= (LabelledLayout.Guess(this) ?? DelimitedLayout.Guess(this)) with
        {
            HasArrivalTime = HasArrivalTime,
        };

    /// <summary>The lines above the header.</summary>
    public IEnumerable<string> Title =>
        Lines.TakeWhile(line => line.Number < Layout.HeaderLine).Select(line => line.Text);

    /// <summary>Whether the header has every one of these names.</summary>
    public bool Has(params string[] names) => names.All(name => Layout.IndexOf(name) >= 0);

    /// <summary>
    /// The number on a line of the title such as "gscale,0.001", if there is one and it is plausible.
    /// </summary>
    public double? Setting(string key)
    {
        IEnumerable<string> values =
            from line in Title
            let parts = line.Split([',', ';', '\t', '='], 3)
            where parts.Length > 1 && Cells.Trim(parts[0]).SequenceEqual(key)
            select parts[1];
        double value = Cells.NumberIn(values.FirstOrDefault());
        return value is > 1e-15 and < 1e5 ? value : null;
    }
}
