using NanoOrientation.Analysis.Replay;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Binary;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Monitor.Played;

/// <summary>A file that can be played: a capture of a board or a sketch, a log of attitudes, or a sensor log.</summary>
internal static class PlayedFile
{
    /// <summary>
    /// Reads the file, or standard input for "-". A capture's reports and messages go to the session.
    /// </summary>
    public static Playback Open(string path, Session session, Terminal terminal) => new(Read(path, session, terminal));

    private static PlayedRecording Read(string path, Session session, Terminal terminal)
    {
        using Stream? file = Directory.Exists(path) ? null : InputFile.Open(path);
        if (file == null || BinaryLog.Of(file) != null)
            return ReadLog(path, file, session.Options, terminal);

        var capture = new RecordingBuilder();
        var feed = new StreamFeed(new BoardStream(session.Options.Lines), session.Options, capture.Add, capture.Add)
        {
            KeepSample = capture.Add,
        };
        session.Follow(feed);
        Capture.Push(file, feed.Stream, progress: null);
        if (HasGuessedTime(feed) && TryLog(path, file, session.Options, terminal) is PlayedRecording timed)
        {
            session.StopFollowing();
            return timed;
        }

        if (capture.HasFrames)
            return capture.Build();

        // If it is no log either, the reader that came nearer says why.
        bool looksLikeTable = feed.Stream is { Decoded: 0, Signs.HasNumberRows: true };
        try
        {
            return ReadLog(path, file, session.Options, terminal);
        }
        catch (UserError) when (!looksLikeTable)
        {
            throw Capture.NoFrames(path, feed.Stream);
        }
    }

    // The log reader sees the whole file, so it can find a clock that a reader of single lines cannot.
    private static bool HasGuessedTime(StreamFeed feed) =>
        feed.IsEstimating && feed.Stream.Assumptions.Any(words => words.EndsWith("(--rate)", StringComparison.Ordinal));

    // Null, with nothing said, if the file is no log.
    private static PlayedRecording? TryLog(string path, Stream file, SourceOptions options, Terminal terminal)
    {
        using var messages = new StringWriter();
        try
        {
            PlayedRecording recording = ReadLog(path, file, options, new Terminal(Stream.Null, messages));
            terminal.Messages.Write(messages);
            return recording;
        }
        catch (UserError)
        {
            return null;
        }
    }

    // The file is handed on as it is open, since a pipe cannot be opened again. It is null for a folder.
    private static PlayedRecording ReadLog(string path, Stream? file, SourceOptions options, Terminal terminal)
    {
        file?.Position = 0;
        using var log = new Log(
            path,
            options.Lines with
            {
                MayBeCapture = false,
            },
            terminal,
            file == null ? null : _ => file
        );
        return log.IsForReplay ? Replay(log, options) : ReadAttitudes(log, options.Lines);
    }

    private static PlayedRecording Replay(Log log, SourceOptions options)
    {
        var recording = new RecordingBuilder();
        var estimator = new EstimatorSettings { Vehicle = options.Vehicle ?? Vehicle.General };
        var settings = new ReplaySettings(estimator, Mode: null, options.Calibration, GyroRangeDps: null);
        var replay = new LogReplay(log, new SensorLog(log, options.Lines), settings)
        {
            Watcher = recording.AddAndAverage,
        };
        foreach (TimedAttitude row in replay.Run())
            recording.Add(row);
        recording.Reference = Reference.Find(log, options.Lines);
        return recording.Build();
    }

    private static PlayedRecording ReadAttitudes(Log log, LogOptions options)
    {
        var recording = new RecordingBuilder();
        AttitudeLog.Of(log, options).Rows.ForEach(recording.Add);
        if (log.Tables.Any(table => table.Columns.HasAll(Role.Gx)))
            log.Say("its own attitude is played. To see ours beside it, with the sensors, use `orient replay --view`.");
        return recording.Build();
    }
}
