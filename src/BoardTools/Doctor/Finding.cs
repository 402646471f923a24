namespace NanoOrientation.BoardTools.Doctor;

internal enum Grade
{
    Ok,

    /// <summary>It works, and could be better.</summary>
    Note,
    Fail,

    /// <summary>The board showed no sign that the step was done.</summary>
    Skipped,
}

/// <summary>The result of one step of the check.</summary>
/// <param name="Step">Its name in the report.</param>
/// <param name="Grade">How it went.</param>
/// <param name="Seen">What was measured.</param>
/// <param name="Advice">What to do about it, if anything.</param>
internal sealed record Finding(string Step, Grade Grade, string Seen, string? Advice = null)
{
    public static Finding Skipped(string step) => new(step, Grade.Skipped, "not done");

    /// <summary>A failure, with its advice, unless the result is good.</summary>
    public static Finding Judge(string step, bool isGood, string seen, string advice) =>
        isGood ? new(step, Grade.Ok, seen) : new(step, Grade.Fail, seen, advice);

    public override string ToString() => $"{Grade.ToString().ToLowerInvariant(), -8}{Step, -15}{Seen}";
}
