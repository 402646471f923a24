using NanoOrientation.Recordings.Binary;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// The files of one recording, opened as tables. Data passes through the folders here in this order: Formats, Table,
/// Columns, Time, Units, Checks. <see cref="SensorLog"/> and <see cref="AttitudeLog"/> lead it through.
/// </summary>
internal sealed class Log : IDisposable
{
    private const int MostFilesInAFolder = 500;

    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".log", ".gcsv"];

    private readonly List<IDisposable> _owned = [];
    private readonly List<string> _questions = [];
    private readonly LogOptions _options;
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
        (_options, _terminal, _open) = (options, terminal, open ?? InputFile.Open);
        Notes = new Notes(string.Join(", ", paths), terminal, _questions);
        string[]? bag = RosBag.FilesOf(paths);
        HasSeveralFiles = bag == null && (paths.Length > 1 || Directory.Exists(paths[0]));
        try
        {
            Tables =
                bag != null
                    ? OpenBinary(McapFile.Format, [.. bag.Select(path => (path, Own(_open(path))))], Notes)
                    : [.. paths.Distinct().SelectMany(path => Directory.Exists(path) ? OpenFolder(path) : Open(path))];
            if (options.Topics != null && Tables.All(table => table.IsText))
                throw Notes.Error($"this is text, so it has no topics. Use {options.ColumnsFlag}.", isUsage: true);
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

    /// <summary>Whether showing it means running the estimator, since it is no plain table of attitudes.</summary>
    public bool IsForReplay => Holds(Role.Gx) && (!Tables[0].IsText || !(Holds(Role.Qw) || Holds(Role.Roll)));

    /// <summary>The files that some paths stand for.</summary>
    public static IEnumerable<string> FilesOf(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? RosBag.FilesOf([path]) ?? FilesIn(path) : [path]);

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
        foreach (IDisposable each in _owned)
            each.Dispose();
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
        Stream file = Own(_open(path));
        var notes = new Notes(path, _terminal, _questions);
        if (BinaryLog.Of(file) is BinaryLog format)
            return OpenBinary(format, [(path, file)], notes);

        Table[] tables;
        try
        {
            tables = Table.In(file, notes);
        }
        catch (UserError error)
        {
            return OpenCapture(file, notes) ?? throw notes.Error(error.Message);
        }

        Role[] kinds = [Role.Gx, Role.Ax, Role.Mx, Role.GravityX, Role.Qw, Role.Roll];
        bool isUnderstood = tables.Any(table => kinds.Any(table.Columns.HasAll));
        return isUnderstood ? tables : OpenCapture(file, notes) ?? tables;
    }

    // Several files are the parts of one recording, end to end.
    private Table[] OpenBinary(BinaryLog format, (string Path, Stream Stream)[] files, Notes notes)
    {
        Recording recording = Own(format.Begin());
        foreach ((string path, Stream file) in files)
        {
            var damage = new Damage();
            notes.Naming(() => format.Read(file, recording, damage, _terminal));
            string part = files.Length > 1 ? $"in {System.IO.Path.GetFileName(path)}, " : "";
            recording.Warnings.AddRange(damage.Describe().Select(words => part + words));
        }

        return TopicTables.Of(recording, _options, notes);
    }

    // --columns speaks of a table, so with it a file is read as nothing else.
    private Table[]? OpenCapture(Stream file, Notes notes) =>
        _options is { Columns: null, MayBeCapture: true }
        && CaptureRecording.Of(file, _options, _terminal) is Recording capture
            ? TopicTables.Of(Own(capture), _options, notes)
            : null;

    private T Own<T>(T item)
        where T : IDisposable
    {
        _owned.Add(item);
        return item;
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
