using System.Text;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A file of the bytes that a board sent.</summary>
internal static class Capture
{
    private const int BlockBytes = 256;
    private const int BytesToTellBy = 1 << 16;

    /// <summary>Puts the whole file through a stream, and stops with the reason if it holds no frames.</summary>
    public static void Read(Stream file, string path, BoardStream stream, Progress? progress)
    {
        Push(file, stream, progress);
        if (stream.Frames + stream.ReadingsLines == 0)
            throw NoFrames(path, stream);
    }

    /// <summary>Puts the file through a stream from its start, to its end or until enough has been seen.</summary>
    public static void Push(Stream file, BoardStream stream, Progress? progress, Func<bool>? isEnough = null)
    {
        void PushAll(Stream bytes)
        {
            byte[] block = new byte[BlockBytes];
            for (int count; isEnough?.Invoke() != true && (count = bytes.Read(block)) > 0; progress?.Tick())
                stream.Push(block.AsSpan(0, count));
        }

        if (TextEncoding.Wide(InputFile.Head(file, BytesToTellBy)) is Encoding wide)
        {
            using Stream narrowed = Encoding.CreateTranscodingStream(file, wide, Encoding.UTF8, leaveOpen: true);
            PushAll(narrowed);
        }

        // Noise can begin like wide text too, so a file that has yielded nothing is read as bytes after all.
        bool isText = stream.Bytes > 0 && !stream.IsNoise;
        if (!isText)
        {
            file.Position = 0;
            PushAll(file);
        }

        stream.End();
    }

    public static UserError NoFrames(string path, BoardStream stream) =>
        new($"{path} holds no frames. {Diagnosis.OfCapture(stream)}");
}
