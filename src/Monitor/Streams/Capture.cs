using System.Text;
using NanoOrientation.Monitor.Files;

namespace NanoOrientation.Monitor.Streams;

/// <summary>A file of the bytes that a board sent.</summary>
internal static class Capture
{
    /// <summary>Puts the whole file through a stream, and stops with the reason if it holds no frames.</summary>
    public static void Read(Stream file, string path, BoardStream stream, Progress? progress)
    {
        // Windows PowerShell saves redirected text as UTF-16.
        byte[] buffer = new byte[256];
        Encoding? wide = buffer[..file.ReadAtLeast(buffer, 4, throwOnEndOfStream: false)] switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, > 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, 0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

        // Noise can begin like that too, so a file that yields nothing as wide text is read as bytes after all.
        foreach (Encoding? encoding in new[] { wide, null }.Distinct().Where(_ => stream.Decoded == 0))
        {
            file.Position = 0;
            using Stream? narrowed =
                encoding == null
                    ? null
                    : Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8, leaveOpen: true);
            for (int count; (count = (narrowed ?? file).Read(buffer)) > 0; progress?.Tick())
                stream.Push(buffer.AsSpan(0, count));
        }

        if (stream.Frames == 0)
            throw new UserError($"{path} holds no frames. " + (stream.Bytes == 0 ? "It is empty." : stream.Diagnose()));
    }
}
