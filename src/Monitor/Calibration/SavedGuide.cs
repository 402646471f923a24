using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// A guide whose readings go to its journal, and whose result goes to its file as soon as there is one.
/// </summary>
internal sealed class SavedGuide : IDisposable
{
    private readonly Journal _journal;
    private readonly CalibrationOptions _options;
    private readonly Terminal _terminal;
    private Stage? _lastWritten;
    private bool _turnsAfresh;
    private CalibrationResult? _saved;

    /// <param name="path">
    /// The calibration's file; null for a name that is free, or whose calibration is unfinished.
    /// </param>
    /// <param name="options">For the fit.</param>
    /// <param name="terminal">For <see cref="OutputFile"/>.</param>
    public SavedGuide(string? path, CalibrationOptions options, Terminal terminal)
    {
        Path = path ?? FreeName();
        OutputFile.CheckedPath(FileKind.Calibration, Path);
        (_journal, _options, _terminal) = (new Journal(Path), options, terminal);
        Guide = new Guide(options);
    }

    public string Path { get; }

    public string JournalPath => _journal.Path;

    public Guide Guide { get; private set; }

    /// <summary>What the readings come from, as far as that is known.</summary>
    public Chips Chips
    {
        get => _journal.Chips;
        set => _journal.Chips = value;
    }

    /// <summary>The calibration so far.</summary>
    public CalibrationFile Calibration => Guide.Result.File.MeasuredOn(Chips);

    public List<string> Notices { get; } = [];

    /// <summary>Goes on from where an earlier run stopped, if there was one.</summary>
    public void Resume()
    {
        foreach ((Stage stage, Reading reading) in _journal.Resume())
        {
            if (stage != Guide.Stage)
                Guide.Enter(stage);
            Guide.Add(reading);
        }

        string whose = Chips == Chips.Unknown ? "which does not name its chips" : $"measured on the {Chips}";
        if (Guide.Latest != null)
            Notices.Add(
                $"Going on from the {Words.Count(Guide.Checklist.DoneCount, "pose")} in {JournalPath}, {whose}."
            );
    }

    public void Restart()
    {
        Notices.Clear();
        if (_journal.Retire() is string kept)
            Notices.Add($"Started over. The earlier readings are in {kept}.");
        (Guide, _lastWritten, _saved) = (new Guide(_options), null, null);
    }

    /// <summary>Forgets the magnetometer's readings, as of the next one.</summary>
    public void TurnAfresh() => _turnsAfresh = true;

    public void Add(Reading reading)
    {
        // The journal shows a stage's beginning only by a row of another stage before it.
        if (_turnsAfresh && Guide.Stage == Stage.Magnetometer)
        {
            _turnsAfresh = false;
            Guide.Enter(Stage.LayingLevel);
            Add(reading);
            Guide.Enter(Stage.Magnetometer);
            return;
        }

        if (Guide.IsMeasuring || Guide.Stage != _lastWritten)
            _journal.Write((_lastWritten = Guide.Stage).Value, reading);
        Guide.Add(reading);
    }

    public void Think()
    {
        Guide.Think();
        CalibrationResult result = Guide.Result;
        if (Guide.Stage != Stage.Review || !result.IsAnyAccepted || ReferenceEquals(result, _saved))
            return;
        using var output = new OutputFile(FileKind.Calibration, Path, _terminal);
        Calibration.WriteTo(output);
        if (_saved == null)
            Notices.Add($"The calibration is saved in {Path}.");
        _saved = result;
    }

    /// <summary>Returns where the readings are kept.</summary>
    public string? Finish() => _journal.Retire();

    public void Dispose() => _journal.Dispose();

    private static string FreeName() =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? "calibration.json" : $"calibration-{n}.json")
            .First(name => File.Exists(Journal.PathFor(name)) || !System.IO.Path.Exists(name));
}
