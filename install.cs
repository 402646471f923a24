// Installs the orient tool from this source, on Windows, Linux or macOS:   dotnet run install.cs
// The tool gets the firmware's image if that can be built here, and the last lines say whether it did.
#:property PublishAot=false

using System.Diagnostics;

const string Package = "NanoOrientation.Tool";

string root = (string)AppContext.GetData("EntryPointFileDirectoryPath")!;
DirectoryInfo feed = Directory.CreateTempSubdirectory("orient-install-");
try
{
    return Install();
}
finally
{
    feed.Delete(recursive: true);
}

int Install()
{
    Console.WriteLine("Building orient. This takes a minute or two.");
    Outcome withImage = Pack(hasImage: true);
    Outcome packed = withImage.Succeeded ? withImage : Pack(hasImage: false);
    if (!packed.Succeeded)
        return Fail("orient could not be built, so nothing was installed.", packed);

    // dotnet would keep an earlier build that has the same version number.
    Dotnet("tool", "uninstall", "--global", Package);
    Outcome installed = Dotnet("tool", "install", "--global", Package, "--source", feed.FullName);
    if (!installed.Succeeded)
        return Fail("orient could not be installed. If it is running, close it and try again.", installed);

    // This tells how to put the tool on the PATH, if it is not there yet.
    Console.WriteLine(installed.Output.Trim());
    if (withImage.Succeeded)
    {
        Console.WriteLine("Installed orient with the firmware's image.");
    }
    else
    {
        Console.WriteLine("Installed orient without the firmware's image, so `orient flash` needs --image FILE.");
        Console.WriteLine("Every other command works. The image could not be built: " + withImage.FirstError);
    }

    if (!File.Exists(Path.Combine(root, "artifacts", "page", "page.js")))
        Console.WriteLine(
            "It has no web page, only the terminal view. For the page, install Node.js and run this again."
        );
    return 0;
}

Outcome Pack(bool hasImage) =>
    Dotnet(
        "pack",
        Path.Combine(root, "src", "Monitor", "Monitor.csproj"),
        "--configuration=Release",
        "--verbosity=quiet",
        "--output=" + feed.FullName,
        "-p:Board=" + (hasImage ? "true" : "false"),
        "-p:RunAnalyzers=false",
        "-p:IsPageOptional=true"
    );

static int Fail(string message, Outcome outcome)
{
    Console.Error.WriteLine(outcome.Output.Trim());
    Console.Error.WriteLine(message);
    return 1;
}

Outcome Dotnet(params string[] arguments)
{
    var start = new ProcessStartInfo("dotnet", arguments)
    {
        WorkingDirectory = root,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };
    using Process process = Process.Start(start)!;
    Task<string> errors = process.StandardError.ReadToEndAsync();
    string output = process.StandardOutput.ReadToEnd() + errors.Result;
    process.WaitForExit();
    return new Outcome(process.ExitCode == 0, output);
}

internal sealed record Outcome(bool Succeeded, string Output)
{
    /// <summary>MSBuild's first error, without the names of the files that it puts before and after it.</summary>
    public string FirstError =>
        Output.Split(": error ") is [_, string error, ..] ? error.Split('\n')[0].Split(" [")[0].Trim() : Output.Trim();
}
