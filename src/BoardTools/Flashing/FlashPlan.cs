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
        yield return (
            "Ask the board which nanoFramework it has, several times if need be. One that fits the image stays.",
            Line("nanoff", nanoff.DetailsArguments)
        );
        foreach ((string, string?) step in InstallingSteps(nanoff, request))
            yield return step;
        yield return ("Deploy the image.", Line("nanoff", nanoff.DeployArguments(image)));
        if (request.SwitchesWifiOff != false)
        {
            string opening = request.SwitchesWifiOff == true ? "Switch" : "If the board was erased, switch";
            yield return (
                $"{opening} its Wi-Fi off. wifi-off.json holds {nanoff.WifiOffJob}",
                Line("nanoff", Nanoff.NetworkArguments("wifi-off.json"))
            );
        }

        yield return request.Preset == null
            ? (
                "If it is an S3 with no pins set, set them.",
                Line("orient", ["configure", port, "--board", "s3-devkitc"])
            )
            : ("Set the board's pins.", Line("orient", ["configure", port, "--board", request.Preset.Name]));
        yield return ("Reset the board, and wait for its frames.", null);
    }

    private static IEnumerable<(string, string?)> InstallingSteps(Nanoff nanoff, FlashRequest request)
    {
        string? named = request.WantedTarget(present: null);
        string target = named
            ?? (request.Preset?.Family == ChipFamily.S3 ? "ESP32_S3_OCTAL" : BoardPreset.DefaultTarget);
        int[] baudRates = request.BaudRatesFor(target);
        string Update(string? version, int baudRate, bool erasesAll) =>
            Line("nanoff", nanoff.UpdateArguments(target, version, baudRate, erasesAll));

        string choice = named == null ? "The target below is an example: the chip decides." : $"It must suit {named}.";
        yield return (
            $"Before installing one, ask which chip it is. {choice}",
            Line("nanoff", nanoff.IdentifyArguments)
        );

        string action = request.AsksFirst ? "ask, then erase" : "erase";
        yield return (
            request.ErasesAll
                ? $"In any case {action} the board and install nanoFramework."
                : $"If it starts with no nanoFramework, {action} it and install one. "
                    + "One that does not fit is replaced without --masserase, and the settings stay.",
            Update(request.Version, baudRates[0], erasesAll: true)
        );
        foreach (int slower in baudRates.Skip(1))
            yield return (
                "If the link fails, try again more slowly.",
                Update(request.Version, slower, erasesAll: true)
            );
        if (request.Version == null)
            yield return (
                "If the latest nanoFramework does not fit the image, install the pinned one.",
                Update(FlashRequest.PinnedVersion, baudRates[0], erasesAll: false)
            );
    }

    private static string Line(string program, string[] arguments) =>
        string.Join(' ', arguments.Select(Words.Argument).Prepend(program));
}
