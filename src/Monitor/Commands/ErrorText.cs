using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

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
            IOException or UnauthorizedAccessException => error.Message,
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

    private static string WithoutNames(string message) => DotNetNames().Replace(message, "");

    [GeneratedRegex("^Cannot parse argument '(?<value>.*)' for \\w+ '(?<name>.*)' as expected type '(?<type>.*)'")]
    private static partial Regex WrongType();

    // "(Parameter 'x')", and a type with the words that introduce it.
    [GeneratedRegex(@" \(Parameter '\w+'\)|( of| to)?( type)? ?'?\b(System|NanoOrientation|Microsoft)\.[A-Z][^\s']*'?")]
    private static partial Regex DotNetNames();
}
