namespace NanoOrientation.Recordings;

/// <summary>Pieces of reports and messages.</summary>
internal static class Words
{
    /// <summary>"1 pose", "2 poses".</summary>
    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"X", "X and Y", "X, Y and Z".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>A path as a shell takes it.</summary>
    public static string Argument(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    /// <summary>Joins the sentences that are not empty.</summary>
    public static string Sentences(params string[] sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
}
