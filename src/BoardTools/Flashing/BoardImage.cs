using NanoOrientation.Recordings.Files;

namespace NanoOrientation.BoardTools.Flashing;

/// <summary>A program for a board: its assemblies in a row, each filled up to a multiple of 4 bytes.</summary>
internal sealed record BoardImage(string Path, long Bytes, List<BoardAssembly> Assemblies)
{
    public const string BuildCommand = "dotnet build src/Firmware/Firmware.csproj -c Release -p:Board=true";

    private const string FirmwareName = "NanoOrientation.Firmware",
        DoublesName = "HardwareDoubles";

    // More than any ESP32's flash.
    private const int TooManyBytes = 1 << 25;

    /// <summary>Whether it is this project's firmware, and not a program of the user's own.</summary>
    public bool IsFirmware => Assemblies.Exists(assembly => assembly.Name == FirmwareName);

    /// <summary>The version that it will report, if that tells it from every other build; otherwise null.</summary>
    public string? Stamp => Assemblies.Find(assembly => assembly.Name == FirmwareName)?.Stamp;

    public static BoardImage Read(string path)
    {
        if (path == "-" || OutputFile.IsDevice(path))
            throw new UserError("The image must be a file, since nanoff reads it too.", isUsage: true);

        using Stream stream = InputFile.Open(path);
        if (stream.Length > TooManyBytes)
            throw new UserError($"{path} is too large for an ESP32.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);

        var image = new BoardImage(System.IO.Path.GetFullPath(path), bytes.Length, Split(bytes, path));
        image.CheckIsWhole(path);
        return image;
    }

    private static List<BoardAssembly> Split(byte[] bytes, string path)
    {
        if (!BoardAssembly.StartsAt(bytes))
        {
            throw new UserError(
                $"{path} is not a nanoFramework image. Give the .bin file that the build puts beside the program."
            );
        }

        List<BoardAssembly> assemblies = [];
        for (int at = 0; at < bytes.Length; at += (assemblies[^1].Bytes + 3) / 4 * 4)
        {
            BoardAssembly? next = BoardAssembly.TryRead(bytes.AsSpan(at));
            assemblies.Add(next ?? throw new UserError($"{path} is damaged or cut after byte {at}. Build it again."));
        }

        return assemblies;
    }

    private void CheckIsWhole(string path)
    {
        IEnumerable<string> needed = Assemblies.SelectMany(assembly => assembly.References);
        IEnumerable<string> present = Assemblies.Select(assembly => assembly.Name);
        if (needed.Concat(present).Contains(DoublesName))
        {
            throw new UserError(
                $"{path} was built against the test doubles, and would never read a sensor. Build with -p:Board=true."
            );
        }

        if (needed.Except(present).FirstOrDefault() is string missing)
            throw new UserError($"{path} lacks {missing}, which it needs. Give the whole .bin file, not one .pe.");
        if (Assemblies.Count == 1)
            throw new UserError($"{path} holds only {Assemblies[0].Name}, and no program. Build it again.");
    }
}
