namespace NanoOrientation.Recordings.Files;

internal static class InputFile
{
    /// <summary>
    /// A stream that can be read more than once. A pipe, or "-" for standard input, is first copied to a temporary
    /// file.
    /// </summary>
    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
            throw new UserError($"{path} is a folder, not a file.");
        if (path != "-" && !File.Exists(path))
            throw new UserError($"{path} does not exist.");
        Stream input =
            path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        if (input.CanSeek)
            return input;

        using (input)
        {
            FileStream copy = Temporary();
            input.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    /// <summary>An empty file that goes when it is closed.</summary>
    public static FileStream Temporary()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

        // On Unix an open file can lose its name, and then not even Ctrl+C leaves it behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }

    /// <summary>The first bytes of a file, which is left at its start.</summary>
    public static byte[] Head(Stream file, int mostBytes)
    {
        byte[] head = new byte[mostBytes];
        file.Position = 0;
        int count = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return head[..count];
    }
}
