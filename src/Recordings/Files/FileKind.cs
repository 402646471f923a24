using System.Text;

namespace NanoOrientation.Recordings.Files;

/// <summary>What an output is. Measured work replaces only its own kind, and gives way only to that.</summary>
internal enum FileKind
{
    /// <summary>A result that can be made again, such as a CSV file or a report.</summary>
    Other,
    Settings,
    Calibration,
}

internal static class FileKinds
{
    public const string CalibrationMark = "nanoorientation-calibration";

    private const string SettingsMark = "NOSF";
    private const int CharactersToTellBy = 4096;

    /// <summary>Throws if a file is there that one of this kind must not replace.</summary>
    public static void CheckMayReplace(this FileKind kind, string path)
    {
        if (new FileInfo(OutputFile.RealPath(Path.GetFullPath(path))) is not { Exists: true, Length: > 0 })
            return;
        FileKind present = KindOf(path);
        if (present == kind)
            return;
        string what = present == FileKind.Other ? $"is not {kind.Noun()}" : $"is {present.Noun()}";
        throw new UserError($"{path} {what}, and is not overwritten. Choose another name, or delete it first.");
    }

    private static string Noun(this FileKind kind) => kind == FileKind.Settings ? "a settings file" : "a calibration";

    private static FileKind KindOf(string path)
    {
        using var reader = new StreamReader(
            InputFile.Open(path),
            Encoding.Latin1,
            detectEncodingFromByteOrderMarks: true
        );
        char[] buffer = new char[CharactersToTellBy];
        string start = new(buffer, 0, reader.ReadBlock(buffer));
        if (start.StartsWith(SettingsMark, StringComparison.Ordinal))
            return FileKind.Settings;
        return start.Contains($"\"{CalibrationMark}\"") ? FileKind.Calibration : FileKind.Other;
    }
}
