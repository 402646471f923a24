namespace NanoOrientation.Recordings.Binary;

/// <summary>A ROS 2 bag is a folder with metadata.yaml and numbered files, which follow each other in time.</summary>
internal static class RosBag
{
    /// <summary>The files in order, if the paths are a bag's folder or several of its files; else null.</summary>
    public static string[]? FilesOf(string[] paths)
    {
        bool isFolder = paths is [string only] && Directory.Exists(only);
        string[] files = isFolder ? Directory.GetFiles(paths[0]) : [.. paths.Distinct()];
        string[] parts = Array.FindAll(files, file => EndsIn(file, ".mcap") || EndsIn(file, ".mcap.zstd"));
        bool hasMetadata = isFolder && File.Exists(Path.Combine(paths[0], "metadata.yaml"));
        if (hasMetadata && parts.Length == 0 && files.Any(file => EndsIn(file, ".db3")))
            throw new UserError($"{paths[0]}: {TextEncoding.SqliteRefusal}");

        // A bag whose recording crashed has no metadata.
        bool isBag = parts.Length > 0 && (hasMetadata || parts.Length == files.Length);
        return isBag && (isFolder || parts.Length > 1)
            ? [.. parts.OrderBy(part => part.Length).ThenBy(part => part, StringComparer.Ordinal)]
            : null;
    }

    private static bool EndsIn(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
