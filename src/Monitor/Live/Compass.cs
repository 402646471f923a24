namespace NanoOrientation.Monitor.Live;

internal static class Compass
{
    private static readonly string[] Points = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    /// <summary>A heading as a pilot reads it, as in "087° E".</summary>
    public static string Describe(double headingDegrees) =>
        $"{Math.Round(headingDegrees) % 360:000}° {Points[(int)Math.Round(headingDegrees / 45) % Points.Length]}";
}
