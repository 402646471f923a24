namespace NanoOrientation.Analysis.Calibration;

/// <summary>The outcome of calibrating one sensor.</summary>
/// <param name="Report">What was fitted and how well, or why nothing was and what to do about it.</param>
/// <param name="Accuracy">Null if the fit was refused.</param>
internal sealed record Fit(string Report, Accuracy? Accuracy = null)
{
    public bool IsAccepted => Accuracy != null;

    /// <summary>False if the fit was refused, or if the recording decided only a part of it.</summary>
    public bool IsComplete { get; init; }
}

/// <summary>A sensor's error in its worst direction, as the fit estimates it. The numbers share the unit.</summary>
/// <param name="Quantity">"tilt", "scale", "heading" or "direction".</param>
/// <param name="Unit">"deg" or "%".</param>
/// <param name="Before">Without the calibration.</param>
/// <param name="After">To be expected with it.</param>
/// <param name="Promised">The most that it leaves.</param>
internal sealed record Accuracy(string Quantity, string Unit, double Before, double After, double Promised)
{
    /// <summary>A promise allows for this many standard errors.</summary>
    public const double Deviations = 3.5;

    public string BeforeInWords => $"{Before:F1} {Unit}";

    /// <summary>The promise with its unit, rounded up so that it stays true.</summary>
    public string PromiseInWords => $"{Math.Ceiling(100 * Promised) / 100:F2} {Unit}";
}
