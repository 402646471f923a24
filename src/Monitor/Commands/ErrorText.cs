using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Monitor.Commands;

/// <summary>Failures in the user's words, without the names that .NET has for its types and parameters.</summary>
internal static partial class ErrorText
{
    public static string Of(Exception error) =>
        error switch
        {
            UserError => error.Message,
            AggregateException { InnerException: Exception first } => Of(first),
            TypeInitializationException { InnerException: Exception cause } => Of(cause),
            IOException when OutputFile.IsDiskFull(error) =>
                $"Cannot write {FileIn(error) ?? "the result"}: the disk is full (No space left on device).",
            ArgumentOutOfRangeException when error.Message.Contains("too large for the file system") =>
                $"Cannot write the result: {OutputFile.Cause(error)}. Write to another disk.",
            IOException or UnauthorizedAccessException => TemporaryEnding().Replace(error.Message, ""),
            OutOfMemoryException => "There is not enough memory for this input.",
            _ => $"unexpected fault: {WithoutNames(error.Message)}\nPlease report it, with the command and its input.",
        };

    public static string Of(ParseError error)
    {
        Match wrongType = WrongType().Match(error.Message);
        if (!wrongType.Success)
            return error.Message;

        string type = wrongType.Groups["type"].Value;
        string wanted =
            type.Contains("Int", StringComparison.Ordinal) ? "a whole number"
            : type.Contains("Double", StringComparison.Ordinal) ? "a number"
            : type.Contains("Boolean", StringComparison.Ordinal) ? "no value"
            : "another value";
        return $"{wrongType.Groups["name"]} takes {wanted}, not \"{wrongType.Groups["value"]}\".";
    }

    /// <summary>" Did you mean X?" if one of the names is close to what was typed; otherwise nothing.</summary>
    public static string Suggestion(string typed, IEnumerable<string> names)
    {
        const int MostEdits = 2,
            ShortestOpening = 3;
        typed = typed.ToLowerInvariant();
        bool IsBegun(string name) =>
            typed.TrimStart('-').Length >= ShortestOpening && name.StartsWith(typed, StringComparison.Ordinal);
        int Edits(string name) => IsBegun(name) ? 1 : Fastenshtein.Levenshtein.Distance(typed, name);
        return names.MinBy(Edits) is string nearest && Edits(nearest) <= MostEdits ? $" Did you mean {nearest}?" : "";
    }

    // The name that the user knows, and not that of the temporary file beside it.
    private static string? FileIn(Exception error) =>
        QuotedPath().Match(error.Message) is { Success: true } path
            ? TemporaryEnding().Replace(path.Groups[1].Value, "")
            : null;

    [GeneratedRegex(" : '(.+)'")]
    private static partial Regex QuotedPath();

    [GeneratedRegex(@"\.\d+\.part\b")]
    private static partial Regex TemporaryEnding();

    private static string WithoutNames(string message) => DotNetNames().Replace(message, "");

    [GeneratedRegex("^Cannot parse argument '(?<value>.*)' for \\w+ '(?<name>.*)' as expected type '(?<type>.*)'")]
    private static partial Regex WrongType();

    // "(Parameter 'x')", and a type with the words that introduce it.
    [GeneratedRegex(@" \(Parameter '\w+'\)|( of| to)?( type)? ?'?\b(System|NanoOrientation|Microsoft)\.[A-Z][^\s']*'?")]
    private static partial Regex DotNetNames();
}
