using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Globalization;
using NanoOrientation.BoardTools;

namespace NanoOrientation.Monitor.Commands;

/// <summary>
/// The command line. It exits with 0 on success, 1 on bad input or a fault, and 2 on wrong usage, and shows no stack
/// trace.
/// </summary>
internal static class Cli
{
    private const int BrokenPipe = 32;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, Workbench? bench = null)
    {
        bench ??= Workbench.OfThisPc();
        var root = new RootCommand(
            "Sets up a NanoOrientation board, and shows, records, replays and compares its attitude."
        )
        {
            DemoCommand.Create(terminal),
            PortsCommand.Create(terminal),
            FlashCommand.Create(terminal, bench),
            ConfigureCommand.Create(terminal, bench),
            DoctorCommand.Create(terminal, bench),
            MonitorCommand.Create(terminal),
            DecodeCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            CalibrateCommand.Create(terminal, bench),
            CompareCommand.Create(terminal),
        };

        // Without response files, since "@" may begin a file's name.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageProblems(parsed) is { Length: > 0 } problems)
        {
            foreach (string problem in problems)
                terminal.Say("error: " + problem);
            terminal.Say(WhereToReadMore(parsed.CommandResult.Command));
            return 2;
        }

        try
        {
            await using var help = new StreamWriter(terminal.Results, leaveOpen: true);
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = help,
                    Error = terminal.Messages,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return 0;
        }
        catch (Exception error)
        {
            foreach (string line in ErrorText.Of(error).Split('\n'))
                terminal.Say("error: " + line);
            return error is UserError { IsUsage: true } ? 2 : 1;
        }
    }

    public static Option<string?> Output(string what) =>
        new("--output", "-o")
        {
            Description = $"Where to write {what}; standard output by default.",
            HelpName = "FILE",
        };

    public static Argument<string?> Port() =>
        new("PORT")
        {
            Description = "The board's serial port; by default the only USB one.",
            Arity = ArgumentArity.ZeroOrOne,
        };

    /// <summary>An option that is a number within limits.</summary>
    public static Option<double?> Number(
        string name,
        string helpName,
        double lowest,
        double highest,
        string description
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                bool isNumber = double.TryParse(
                    text,
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out double value
                );
                if (isNumber && value >= lowest && value <= highest)
                    return value;
                result.AddError($"{name} takes a number from {lowest} to {highest}, not \"{text}\".");
                return null;
            },
        };

    /// <summary>The help lists the choices in this order; by itself it would put 1000 before 250.</summary>
    public static Option<string?> Choice(string name, string description, params string[] choices)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = string.Join('|', choices) };
        return option.AcceptOnlyFromAmong(choices);
    }

    public static Command With(this Command command, IEnumerable<Option> options)
    {
        foreach (Option option in options)
            command.Add(option);
        return command;
    }

    private static string[] UsageProblems(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [string word, ..] && !word.StartsWith('-'))
        {
            IEnumerable<string> commands = command.Subcommands.Select(subcommand => subcommand.Name);
            if (parsed.Action is ParseErrorAction)
                return [$"There is no command {word}.{ErrorText.Suggestion(word, commands)}"];
        }

        // The parser would take a mistyped option for a file's name.
        IEnumerable<Token> beforeDoubleDash = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash);
        if (beforeDoubleDash.FirstOrDefault(IsUnknownOption) is Token unknown)
        {
            IEnumerable<string> options = command.Options.Select(option => option.Name).Append("--help");
            return [$"There is no option {unknown.Value}.{ErrorText.Suggestion(unknown.Value.Split('=')[0], options)}"];
        }

        return parsed.Action is ParseErrorAction ? [.. parsed.Errors.Select(ErrorText.Of)] : [];
    }

    private static bool IsUnknownOption(Token token) =>
        token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal);

    private static string WhereToReadMore(Command command)
    {
        if (command is not RootCommand)
            return $"See `orient {command.Name} --help`.";
        string names = string.Join(", ", command.Subcommands.Select(subcommand => subcommand.Name));
        return $"The commands are {names}. See `orient --help`.";
    }
}
