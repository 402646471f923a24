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
            var copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                1 << 16,
                FileOptions.DeleteOnClose
            );
            input.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }
}
