namespace NanoOrientation.Recordings.Logs;

/// <summary>Settles the gyroscope's unit, by how gravity moves where nothing states it.</summary>
internal static class GyroUnit
{
    private static readonly double[] InvenSenseRanges = [250, 500, 1000, 2000];

    /// <summary>
    /// ST's chips count 8.75 to 70 mdeg/s, so their 16 bits span 15 % more than the ranges of 250 to 2000 deg/s.
    /// </summary>
    private static readonly double[] StRanges = [286.72, 573.44, 1146.88, 2293.76];

    /// <summary>The full scales that gyroscopes have, in deg/s.</summary>
    public static IEnumerable<double> Ranges => InvenSenseRanges.Concat(StRanges).Prepend(125);

    /// <summary>The units that some readings could be in, the commoner first. Counts are whole numbers.</summary>
    public static Unit[] Choices(bool mayBeCounts, bool mustBeCounts = false)
    {
        string[] names = mustBeCounts ? [] : [Units.RadiansPerSecond, Units.DegreesPerSecond, "mdeg/s"];
        double[] ranges = mayBeCounts || mustBeCounts ? [.. InvenSenseRanges, .. StRanges] : [];
        return
        [
            .. names.Select(name => Units.Named(Role.Gx, name)),
            .. ranges.Select(range => Units.InCounts(Role.Gx, range)),
        ];
    }

    /// <summary>Null if it has to be asked for.</summary>
    /// <param name="table">Has the gyroscope.</param>
    /// <param name="flag">--gyro-unit.</param>
    /// <param name="readings">The gyroscope's first readings.</param>
    /// <param name="trials">On ever more of the log. A later one is made only if the earlier cannot decide.</param>
    public static Unit? Settle(Table table, string? flag, Vector3D[] readings, IEnumerable<TiltTrial> trials)
    {
        Unit? stated = UnitChoice.Of(table, Role.Gx, flag, "--gyro-unit");
        if (stated is { IsOpen: false })
            return stated;

        bool mustBeCounts = stated != null;
        bool seemsCounts = mustBeCounts || AreWhole(readings);
        Unit[] usuals = [.. table.UsualUnits(Role.Gx).Where(unit => !mustBeCounts || unit.Range != null)];
        Unit? usual = usuals.FirstOrDefault(unit => IsPossible(unit, readings)) ?? usuals.FirstOrDefault();
        Unit[] choices = [.. usuals, .. Choices(seemsCounts, mustBeCounts)];
        foreach (TiltTrial trial in trials.Take(usual == null ? int.MaxValue : 1))
        {
            if (Choose(trial, choices, usual) is not Unit found)
                continue;
            table.Notes.Say(
                $"assumed that the gyroscope is in {Explain(found)}, since it then agrees with the accelerometer."
            );
            return found;
        }

        Unit[] possible = Array.FindAll(choices, unit => IsPossible(unit, readings));
        if (usual == null && !seemsCounts && possible is [{ Name: not Units.RadiansPerSecond } only, ..])
        {
            double largest = readings.Max(rate => Algebra.LargestPart(rate));
            table.Notes.Say($"assumed that the gyroscope is in {only.Name}, since none reads {largest:F0} rad/s.");
            return only;
        }

        if (usual != null)
            table.Notes.Say(
                $"assumed that the gyroscope is in {usual.Name}, as is usual in this format. "
                    + "--gyro-unit overrules that."
            );
        else
            table.Notes.Ask(seemsCounts ? QuestionOfRange : QuestionOfUnit(readings));
        return usual;
    }

    public static bool AreWhole(Vector3D[] readings) =>
        readings.All(Algebra.IsWhole) && readings.Any(rate => rate.Length > 0);

    // A few readings beyond every gyroscope's range may be damage.
    private static bool IsPossible(Unit unit, Vector3D[] readings)
    {
        const double WidestRangeDps = 4000;
        const int MostDamagedReadings = 2;
        double largest = 1.05 * double.DegreesToRadians(WidestRangeDps) / unit.Factor;
        return readings.Count(rate => Algebra.LargestPart(rate) > largest)
            <= MostDamagedReadings + readings.Length / 1000;
    }

    private static string QuestionOfRange =>
        "its gyroscope seems to be in raw counts, at a range that cannot be told. "
        + "Add --gyro-unit counts:250 (the chip's default), or counts:500, counts:1000 or counts:2000.";

    private static string QuestionOfUnit(Vector3D[] readings) =>
        $"its gyroscope, which reads up to {readings.Max(rate => rate.Length):G3}, could be in radians or degrees. "
        + "Add --gyro-unit rad/s or --gyro-unit deg/s.";

    private static Unit? Choose(TiltTrial trial, Unit[] choices, Unit? usual)
    {
        double enough = usual == null ? TiltTrial.Agreement : TiltTrial.Proof;
        if (trial.Best(choices) is not GyroReading best || best.Misfit >= enough)
            return null;

        // A format's own unit, and InvenSense's commoner counts, give way only to a clearly better one.
        bool IsNoWorse(Unit? unit) => unit != null && !best.Beats(trial.Try(unit, best.Axes));
        int stRange = Array.IndexOf(StRanges, best.Unit.Range ?? 0);
        Unit? commoner = stRange < 0 ? null : Units.InCounts(Role.Gx, InvenSenseRanges[stRange]);
        return new[] { usual, commoner }.FirstOrDefault(IsNoWorse) ?? best.Unit;
    }

    private static string Explain(Unit unit) =>
        StRanges.Contains(unit.Range ?? 0)
            ? $"{unit.Name} ({double.RadiansToDegrees(unit.Factor) * 1000:G3} mdeg/s a count, as ST's chips have)"
            : unit.Name;
}
