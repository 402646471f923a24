using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Recordings.Logs;

/// <summary>Tells whether a file that is no table is a capture of a board's stream.</summary>
internal static class BoardCapture
{
    /// <summary>What to tell the user if it is one; else null.</summary>
    public static string? Describe(Stream file)
    {
        const int BytesToJudge = 64 * 1024;
        byte[] head = new byte[BytesToJudge];
        file.Position = 0;
        int length = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);

        // Leaving out the zeros makes a capture that was saved as UTF-16 readable too.
        return Describe(head[..length]) ?? Describe([.. head.Where(value => value != 0)]);
    }

    private static string? Describe(byte[] bytes)
    {
        var stream = new BoardStream();
        bool hasAttitudes = false;
        stream.Attitude += _ => hasAttitudes = true;
        stream.Push(bytes);
        if (hasAttitudes)
        {
            return "this is a capture of a board's attitudes, and has no sensor readings. "
                + "`orient decode` turns it into CSV for `orient compare`, and `orient monitor` plays it.";
        }

        return stream.Frames > 0
            ? "this is a capture of a board's raw samples. Turn it into a sensor log with `orient decode` first."
            : null;
    }
}
