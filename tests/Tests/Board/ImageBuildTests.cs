using System.Text.Json;
using System.Xml.Linq;
using NanoOrientation.BoardTools;
using NanoOrientation.Firmware;

namespace NanoOrientation.Tests.Board;

/// <summary>The build of an image, as far as it can be held to account without nanoFramework's packages.</summary>
public class ImageBuildTests
{
    private static ProgramResult MSBuild(string project, params string[] arguments) =>
        new ProgramRunner().Run(
            "dotnet",
            ["msbuild", project, "-nodeReuse:false", "-p:TargetFramework=netnano1.0", .. arguments],
            TimeSpan.FromMinutes(10),
            _ => { }
        );

    // Every project and source file that goes into a project, by way of others too.
    private static void CollectInputs(string project, bool isForBoard, HashSet<string> inputs)
    {
        if (!inputs.Add(project))
            return;
        ProgramResult evaluated = MSBuild(project, $"-p:Board={isForBoard}", "-getItem:Compile,ProjectReference");
        using var json = JsonDocument.Parse(evaluated.Output);
        IEnumerable<string> PathsOf(string item) =>
            json
                .RootElement.GetProperty("Items")
                .GetProperty(item)
                .EnumerateArray()
                .Select(entry => entry.GetProperty("FullPath").GetString()!);

        inputs.UnionWith(PathsOf("Compile"));
        foreach (string reference in PathsOf("ProjectReference"))
            CollectInputs(reference, isForBoard, inputs);
    }

    private static bool IsOfTheTests(string path) =>
        Path.GetRelativePath(Paths.Root, path).StartsWith("tests", StringComparison.Ordinal);

    [Fact]
    public void NothingOfTheTestsGoesIntoABuildForTheBoard()
    {
        HashSet<string> inputs = [];
        CollectInputs(Paths.InRoot("src/Firmware/Firmware.csproj"), isForBoard: true, inputs);
        CollectInputs(Paths.InRoot("samples/Esp32/PinsToAttitude.csproj"), isForBoard: true, inputs);

        Assert.Contains(inputs, path => Path.GetFileName(path) == "I2cRegisterBus.cs");
        Assert.DoesNotContain(inputs, IsOfTheTests);
    }

    [Fact]
    public void ABuildAgainstTheDoublesRefusesToBecomeAnImage()
    {
        string configuration = Path.GetFileName(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));
        ProgramResult result = MSBuild(
            Paths.InRoot("src/Firmware/Firmware.csproj"),
            "-t:WriteImage",
            "-p:BuildProjectReferences=false",
            $"-p:Configuration={configuration}"
        );

        Assert.Contains("uses the test doubles, which must not enter an image", result.Output);
        Assert.Empty(Directory.GetFiles(Paths.InRoot("artifacts/bin/Firmware"), "*.bin", SearchOption.AllDirectories));
    }

    [Fact]
    public void BothSetsOfProjectsPinTheSamePackages()
    {
        Dictionary<string, string> ForTheSdk() =>
            XDocument
                .Load(Paths.InRoot("Directory.Packages.props"))
                .Descendants("PackageVersion")
                .ToDictionary(
                    entry => (string)entry.Attribute("Include")!,
                    entry => (string)entry.Attribute("Version")!
                );
        Dictionary<string, string> ForTheExtensions() =>
            XDocument
                .Load(Paths.InRoot("src/Firmware/packages.config"))
                .Descendants("package")
                .ToDictionary(entry => (string)entry.Attribute("id")!, entry => (string)entry.Attribute("version")!);

        string[] shared =
        [
            .. ForTheSdk().Keys.Intersect(ForTheExtensions().Keys).Except(["nanoFramework.CoreLibrary"]),
        ];
        Assert.Equal(5, shared.Length);
        Assert.All(shared, id => Assert.Equal(ForTheExtensions()[id], ForTheSdk()[id]));
    }

    [Fact]
    public void TheFirmwareReportsTheProjectsVersion() =>
        Assert.Contains(
            $"<Version>{Release.Version}</Version>",
            File.ReadAllText(Paths.InRoot("Directory.Build.props"))
        );
}
