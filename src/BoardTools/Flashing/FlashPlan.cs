namespace NanoOrientation.BoardTools.Flashing;

/// <summary>What `orient flash` would do to an empty board, with each command line, and touching nothing.</summary>
internal static class FlashPlan
{
    public static void Print(Workbench bench, Terminal terminal, string port, string imagePath, FlashRequest request)
    {
        int number = 0;
        foreach ((string step, string? command) in Steps(new Nanoff(bench, terminal, port), port, imagePath, request))
        {
            terminal.Print($"{++number}. {step}");
            if (command != null)
                terminal.Print("     " + command);
        }
    }

    private static IEnumerable<(string, string?)> Steps(Nanoff nanoff, string port, string image, FlashRequest request)
    {
        yield return ($"Reset the board on {port} and listen. If it runs this image already, change nothing.", null);
        if (!nanoff.IsInstalled)
            yield return (
                $"Install nanoff {Nanoff.Version} for orient's own use.",
                Line("dotnet", nanoff.InstallArguments)
            );
        yield return ("Ask the board which nanoFramework it has.", Line("nanoff", nanoff.DetailsArguments));

        string target = request.Target ?? BoardPreset.DefaultTarget;
        string[] update = nanoff.UpdateArguments(target, request.Version, request.BaudRateFor(target), erasesAll: true);
        string action = request.AsksFirst ? "ask, then erase" : "erase";
        yield return (
            request.ErasesAll
                ? $"In any case {action} the board and install nanoFramework."
                : $"If it has none, {action} it and install one. "
                    + "One that does not fit is replaced, and the settings stay.",
            Line("nanoff", update)
        );
        yield return ("Deploy the image.", Line("nanoff", nanoff.DeployArguments(image)));
        if (request.Preset != null)
            yield return ("Set the board's pins.", Line("orient", ["configure", port, "--board", request.Preset.Name]));
        yield return ("Reset the board, and wait for its frames.", null);
    }

    private static string Line(string program, string[] arguments) =>
        string.Join(' ', arguments.Select(Words.Argument).Prepend(program));
}
