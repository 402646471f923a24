using NanoOrientation.Firmware;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.BoardTools.Configuring;

/// <summary>Settings files on the PC.</summary>
internal static class SavedSettings
{
    // One byte more than a file's length field can say.
    private const int TooManyBytes = 1 << 16;

    /// <summary>The file's bytes, unchecked. Of one that is far too long, only enough to tell that.</summary>
    public static byte[] ReadBytes(string path)
    {
        using Stream stream = InputFile.Open(path);
        byte[] bytes = new byte[Math.Min(stream.Length, TooManyBytes)];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Null if the file is not one that a board would accept.</summary>
    public static SettingsFile? TryRead(string path)
    {
        byte[] bytes = ReadBytes(path);
        return StartupSettings.From(bytes).Problem == null ? SettingsFile.Decode(bytes) : null;
    }

    public static SettingsFile Read(string path)
    {
        try
        {
            SettingsFile file = SettingsFile.Decode(ReadBytes(path));
            file.CheckEachValue();
            return file;
        }
        catch (SettingsException error)
        {
            throw new UserError($"The settings file {path} {error.Message}.");
        }
    }

    /// <summary>The bytes of settings that a board will accept.</summary>
    public static byte[] Encode(SettingsFile file)
    {
        Check(() => file.ToSettings());
        return file.Encode();
    }

    public static void Write(byte[] bytes, string path, Terminal terminal, params string?[] inputs)
    {
        using var output = new OutputFile(FileKind.Settings, path, terminal, inputs);
        output.Stream.Write(bytes);
        output.Commit();
    }

    /// <summary>Runs one of the firmware's checks, and gives a broken rule as wrong usage.</summary>
    public static void Check(Action check)
    {
        try
        {
            check();
        }
        catch (SettingsException error)
        {
            throw new UserError($"The settings are out of range: {error.Rule}.", isUsage: true);
        }
    }
}
