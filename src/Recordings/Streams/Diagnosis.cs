namespace NanoOrientation.Recordings.Streams;

/// <summary>Why a stream gives no frames, in words for the user.</summary>
internal static class Diagnosis
{
    private const string NameTheColumns = "name them in order, as in --columns ax,ay,az,gx,gy,gz or roll,pitch,yaw.";

    /// <summary>For a board on a port.</summary>
    public static string OfBoard(BoardStream stream)
    {
        StreamSigns signs = stream.Signs;
        if (signs.Bytes == 0)
        {
            return "Silence: not a byte has come. Press the board's reset button. If it stays silent, `orient flash` "
                + "puts the firmware on.";
        }

        if (WhatTheBoardShows(stream) is string shown)
            return shown;
        if (stream.Format != null)
            return "The board is there, but sends no frames. Press its reset button.";
        if (stream.IsNoise)
        {
            return "Only noise has come, which means a wrong baud rate. nanoFramework's is 921600, or 115200 on some "
                + "boards; a sketch's is in its Serial.begin.";
        }

        if (signs.EndsInPrompt)
            return "The sketch waits for a character. Name its port and add --wake to send one.";
        if (signs.EndsInBareNumbers)
            return $"Numbers come with no labels ({signs.LastLine}): {NameTheColumns}";
        return "Text comes, but no frames. If another program is on the board, `orient flash` replaces it. "
            + LastLine(signs);
    }

    /// <summary>For a file.</summary>
    public static string OfCapture(BoardStream stream)
    {
        StreamSigns signs = stream.Signs;
        if (signs.Bytes == 0)
            return "It is empty.";
        if (WhatTheBoardShows(stream) is string shown)
            return shown;
        if (stream.Format != null)
            return "It has only the board's reports on itself.";
        if (stream.IsNoise)
            return "It is not text: another kind of file, or a capture at a wrong baud rate.";
        if (signs.EndsInBareNumbers)
        {
            return "It is a table of numbers: `orient replay` reads a sensor log, and `orient monitor` plays attitude "
                + $"CSV. If a sketch printed them, {NameTheColumns}";
        }

        return "It is text, but neither the firmware's nor a known sketch's. " + LastLine(signs);
    }

    private static string? WhatTheBoardShows(BoardStream stream)
    {
        StreamSigns signs = stream.Signs;
        if (signs.EndsInBootPing || signs is { HasProgramEnded: true, DebuggerPackets: 0 })
        {
            string orEnded = signs.HasProgramEnded ? ", or has ended" : "";
            return $"nanoFramework has started, but its application did not load{orEnded}. `orient flash` deploys it "
                + "again, with a nanoFramework that fits it.";
        }

        if (stream.Complaint != null)
            return "The board says: " + stream.Complaint;
        if (signs.DebuggerPackets > 0)
        {
            return "The board is talking to a debugger (NFPKTV1 packets), which silences its stream. Close nanoff, "
                + "quit Visual Studio or choose its Disable Device Watchers, then reset the board.";
        }

        if (signs.NewerLines > 2)
            return "The board sends a newer version of the format. Update orient.";
        if (stream.Format == null && !stream.IsNoise && stream.DamagedLines > 2)
            return "Frames come, but all are damaged. Try another cable, and close any other reader of the port.";
        return stream.SketchProblem;
    }

    private static string LastLine(StreamSigns signs) =>
        signs.LastLine == null ? "No whole line has anything on it." : $"The last line was: {signs.LastLine}";
}
