namespace NanoOrientation.Tests.Support;

public static class Paths
{
    public static string Root { get; } = FindRoot();

    public static string InRoot(string path) => Path.Combine(Root, path);

    /// <summary>
    /// A path under ../shared/data. Without that folder the test is skipped, except in CI, where it fails.
    /// </summary>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine(Root, "../shared/data", path));
        Need(Path.Exists(full), $"../shared/data/{path} is not there");
        return full;
    }

    public static void Need(bool isThere, string why)
    {
        Assert.True(isThere || Environment.GetEnvironmentVariable("CI") != "true", why);
        Skip.IfNot(isThere, why);
    }

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Directory.Packages.props")))
            folder = Path.GetDirectoryName(folder)!;
        return folder;
    }
}
