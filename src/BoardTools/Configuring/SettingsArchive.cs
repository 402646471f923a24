using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools.Configuring;

/// <summary>
/// A copy of each file that was sent to a board, under its checksum. Nothing can read a file back from a board, but
/// the board says the checksum of its own.
/// </summary>
internal sealed class SettingsArchive(string home, Terminal terminal)
{
    public string PathOf(string checksum) => Path.Combine(home, "settings", checksum + ".bin");

    /// <summary>Null if there is no sound copy.</summary>
    public SettingsFile? Find(string checksum)
    {
        // The checksum is the board's word, and becomes part of a path.
        if (!checksum.All(char.IsAsciiHexDigit) || !File.Exists(PathOf(checksum)))
            return null;
        byte[] bytes = SavedSettings.ReadBytes(PathOf(checksum));
        try
        {
            SettingsFile file = SettingsFile.Decode(bytes);
            return SettingsFile.ChecksumOf(bytes) == checksum ? file : null;
        }
        catch (SettingsException error)
        {
            terminal.Warn($"The copy {PathOf(checksum)} {error.Message}.");
            return null;
        }
    }

    /// <summary>Returns the copy's path.</summary>
    public string Keep(byte[] bytes)
    {
        string path = PathOf(SettingsFile.ChecksumOf(bytes));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);

        // A copy that is damaged beyond recognition would be taken for another kind of file, and kept.
        if (File.Exists(path) && !SavedSettings.ReadBytes(path).SequenceEqual(bytes))
            File.Delete(path);
        SavedSettings.Write(bytes, path, terminal);
        return path;
    }
}
