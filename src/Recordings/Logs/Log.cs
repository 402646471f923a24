using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// The files of one recording, opened as tables. Data passes through the folders here in this order: Text, Formats,
/// Table, Columns, Time, Units, Checks. <see cref="SensorLog"/> and <see cref="AttitudeLog"/> lead it through.
/// </summary>
internal sealed class Log : IDisposable
{
    private const int MostFilesInAFolder = 500;

    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".log", ".gcsv"];

    private readonly List<Stream> _streams = [];
    private readonly List<string> _questions = [];
    private readonly Terminal _terminal;
    private readonly Func<string, Stream> _open;

    public Log(string path, LogOptions options, Terminal terminal, Func<string, Stream>? open = null)
        : this([path], options, terminal, open) { }

    /// <param name="paths">Files, or folders of them.</param>
    /// <param name="options">The flags.</param>
    /// <param name="terminal">Takes the messages.</param>
    /// <param name="open">In place of <see cref="InputFile.Open"/>. The log disposes of what it gives.</param>
    public Log(string[] paths, LogOptions options, Terminal terminal, Func<string, Stream>? open = null)
    {
        (_terminal, _open) = (terminal, open ?? InputFile.Open);
        Notes = new Notes(string.Join(", ", paths), terminal, _questions);
        HasSeveralFiles = paths.Length > 1 || Directory.Exists(paths[0]);
        try
        {
            Tables = [.. paths.Distinct().SelectMany(path => Directory.Exists(path) ? OpenFolder(path) : Open(path))];
            foreach (ColumnChoice choice in ColumnChoice.Parse(options.Columns))
                Apply(choice);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>For messages about the recording as a whole.</summary>
    public Notes Notes { get; }

    public string Path => Notes.Path;

    public bool HasSeveralFiles { get; }

    /// <summary>At least one.</summary>
    public Table[] Tables { get; }

    public bool HoldsOnlyAttitudes => (Holds(Role.Qw) || Holds(Role.Roll)) && !Holds(Role.Gx) && !Holds(Role.Ax);

    /// <summary>The files that some paths stand for.</summary>
    public static IEnumerable<string> FilesOf(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path) : [path]);

    public void Say(string message) => Notes.Say(message);

    public void Warn(string message) => Notes.Warn(message);

    /// <summary>The table with the plainest claim to a quantity; null if none has it.</summary>
    public Table? Holder(Role kind)
    {
        Table[] holders =
        [
            .. Tables.Where(table => table.Columns.HasAll(kind)).OrderByDescending(table => table.Columns[kind].Score),
        ];
        if (holders is [Table best, Table next, ..] && best.Columns[kind].Score == next.Columns[kind].Score)
        {
            throw new UserError(
                $"Both {best.Notes.Path} and {next.Notes.Path} hold the {kind.Noun()}. "
                    + "Files are joined by time, one for each sensor: name those to use."
            );
        }

        return holders.FirstOrDefault();
    }

    /// <summary>Stops with all that only the user can settle, if there is any.</summary>
    public void AskQuestions()
    {
        if (_questions.Count > 0)
            throw new UserError(string.Join('\n', _questions));
    }

    public void Dispose()
    {
        foreach (Stream stream in _streams)
            stream.Dispose();
    }

    private static IEnumerable<string> FilesIn(string folder)
    {
        static bool IsLog(string path) =>
            Extensions.Contains(System.IO.Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        return Directory.EnumerateFiles(folder).Where(IsLog).Order(StringComparer.Ordinal);
    }

    private bool Holds(Role kind) => Tables.Any(table => table.Columns.HasAll(kind));

    private Table[] OpenFolder(string folder)
    {
        string[] files = [.. FilesIn(folder)];
        if (files.Length > MostFilesInAFolder)
            throw new UserError($"{folder} has {files.Length} files. Name those of one recording.");

        List<Table> tables = [];
        List<string> passedOver = [];
        foreach (string file in files)
        {
            try
            {
                tables.AddRange(Open(file));
            }
            catch (UserError error)
            {
                // Exports have files of notes and settings too. One that is named for a sensor is missed, though.
                string[] words = NameWords.Of(System.IO.Path.GetFileNameWithoutExtension(file)).Words;
                if (words is [.., string last] && SensorWords.IsPlainlyASensor(last))
                    _terminal.Warn($"passed over {error.Message}");
                passedOver.Add(error.Message);
            }
        }

        if (tables.Count == 0)
            throw new UserError(string.Join('\n', passedOver.Take(5).Prepend($"The folder {folder} has no log.")));
        return [.. tables];
    }

    private Table[] Open(string path)
    {
        Stream stream = _open(path);
        _streams.Add(stream);
        var notes = new Notes(path, _terminal, _questions);
        try
        {
            return Table.In(stream, notes);
        }
        catch (UserError error)
        {
            throw notes.Error(BoardCapture.Describe(stream) ?? error.Message);
        }
    }

    // Among several tables, a choice is of the one that holds its quantity. The time is every table's.
    private void Apply(ColumnChoice choice)
    {
        Table[] able = Array.FindAll(Tables, table => table.Columns.Find(choice.Column) >= 0);
        Role kind = choice.Role.Kind();
        Table[] chosen = kind == Role.T ? able : [.. able.OrderByDescending(table => table.ClaimTo(kind)).Take(1)];
        foreach (Table table in chosen.DefaultIfEmpty(Tables[0]))
            table.Notes.Naming(() => table.Columns.Choose(choice));
    }
}
