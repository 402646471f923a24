using NanoOrientation.Monitor.Played;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Monitor.Live;

/// <summary>A file that can be played: a capture of a board or a sketch, or a table of attitudes.</summary>
internal static class PlayedFile
{
    /// <summary>
    /// Reads the file, or standard input for "-". A capture's reports and messages go to the session.
    /// </summary>
    public static Playback Open(string path, Session session, Terminal terminal)
    {
        using Stream file = InputFile.Open(path);
        var recording = new RecordingBuilder();
        var feed = new StreamFeed(new BoardStream(session.Options.Lines), session.Options, recording.Add, recording.Add)
        {
            KeepSample = recording.Add,
        };
        session.Follow(feed);
        Capture.Push(file, feed.Stream, progress: null);
        if (recording.HasFrames)
            return new Playback(recording.Build());

        bool mayBeTable = feed.Stream is { Decoded: 0, Signs.HasNumberRows: true };
        if (!mayBeTable)
            throw Capture.NoFrames(path, feed.Stream);
        ReadTable(file, path, session.Options.Lines, terminal).ForEach(recording.Add);
        return new Playback(recording.Build());
    }

    // The log reader opens a file by its name, and a pipe cannot be read again.
    private static List<TimedAttitude> ReadTable(Stream file, string path, LogOptions options, Terminal terminal)
    {
        bool isOwnFile = file is FileStream { Name: string name } && name == Path.GetFullPath(path);
        DirectoryInfo? folder = isOwnFile ? null : Directory.CreateTempSubdirectory("orient-");
        string source = folder == null ? path : Path.Combine(folder.FullName, "input");
        try
        {
            if (folder != null)
                Copy(file, source);
            return AttitudeLog.Read(source, options, terminal);
        }
        catch (UserError error) when (!error.IsUsage)
        {
            string cure = $"To play a sensor log: orient replay {path} --view";
            throw new UserError($"{error.Message.Replace(source, path)}\n{cure}");
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static void Copy(Stream file, string path)
    {
        using FileStream copy = File.Create(path);
        file.Position = 0;
        file.CopyTo(copy);
    }
}
