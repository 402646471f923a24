namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Warns if the gyroscope disagrees with the accelerometer, and names a cure that was tried on the data.
/// </summary>
/// <param name="table">Has the gyroscope.</param>
/// <param name="options">The flags.</param>
/// <param name="unit">The one that the gyroscope is read in.</param>
/// <param name="trial">On the log's first rows.</param>
/// <param name="mayBeCounts">Whether the readings are whole numbers.</param>
internal sealed class GyroCheck(Table table, LogOptions options, Unit unit, TiltTrial trial, bool mayBeCounts)
{
    // Below this misfit there is nothing to improve on.
    private const double Flawless = 0.05;

    // Acceleration that keeps time with the turning, as when a car leans in its swerves, can pass for more turning than
    // the gyroscope shows. So a larger scale that is no known unit must fit this closely.
    private const double CloseFit = 0.09;

    // A sensor's own scale may be off by a few per cent, which a calibration sees to.
    private const double ScaleTolerance = 0.07;

    /// <summary>False if it warned.</summary>
    /// <param name="samples">The first, in SI units.</param>
    public bool Run(IEnumerable<SensorSample> samples)
    {
        GyroReading? reading = trial.Best([unit]);
        GyroReading? rescaled = reading == null ? null : BetterScale(reading);
        GyroReading? best = rescaled ?? reading;
        bool isSwapped = best != null && best.Axes != AxisOrder.AsGiven;
        if (isSwapped)
            WarnOfAxes(best!);
        if (rescaled != null)
            WarnOfScale(rescaled.Unit);
        bool isUnproved = best is not { Misfit: < TiltTrial.Agreement };
        return !isSwapped && rescaled == null && !(isUnproved && QuestionsRadians(samples));
    }

    // Another of the usual units, or else any scale, that is clearly better.
    private GyroReading? BetterScale(GyroReading reading)
    {
        if (reading.Misfit < Flawless)
            return null;
        Unit[] units = GyroUnit.Choices(mayBeCounts);
        GyroReading named = reading.Misfit < TiltTrial.Proof ? trial.Best(units, reading.Axes) : trial.Best(units)!;
        bool isNamedNearer = named.Misfit < Math.Min(reading.Misfit, TiltTrial.Agreement);
        GyroReading fitted = trial.Rescale(isNamedNearer ? named : reading);
        bool mayBeChance = fitted.Unit.Factor > unit.Factor && fitted.Misfit > CloseFit;
        GyroReading best = !mayBeChance && fitted.Beats(named) ? fitted : named;
        bool differs = Math.Abs(unit.Factor / best.Unit.Factor - 1) > ScaleTolerance;
        return differs && best.Misfit < TiltTrial.Proof && best.Beats(reading) ? best : null;
    }

    private void WarnOfAxes(GyroReading reading)
    {
        string doubt = trial.Settles(reading) ? "" : " It turns too little to be sure of every axis.";
        table.Notes.Warn(
            "the gyroscope's axes seem swapped or reversed against the accelerometer's. "
                + $"They agree with --columns {reading.Axes.ToColumns(table, Role.Gx)}.{doubt}"
        );
    }

    private void WarnOfScale(Unit better)
    {
        double ratio = unit.Factor / better.Factor;
        List<string> cures = [];
        if (better.Name != "")
            cures.Add(UnitFlag(better.Name));
        else if (unit.Range is double range)
            cures.Add(UnitFlag($"{Units.Counts}:{range / ratio:F0}"));
        if (options.RateHertz is double hertz && ratio is > 0.1 and < 10)
            cures.Add($"--rate {hertz * ratio:0.#}");
        string cure =
            cures.Count > 0
                ? $"They agree with {string.Join(", or with ", cures)}."
                : "Is its unit or range, or the unit of time, wrong?";
        table.Notes.Warn($"the gyroscope shows {ratio:G3} times the turning that the accelerometer does. {cure}");
    }

    // Turning about the vertical does not move gravity, so only its size can show degrees that were taken for radians.
    private bool QuestionsRadians(IEnumerable<SensorSample> samples)
    {
        const double BeyondAnyRange = 45;
        const double BeyondACalmTurn = 10;
        if (unit.Factor != 1)
            return false;
        static bool IsCalm(Stretch part) =>
            part.ForceSpread < 1 && Math.Abs(part.MeanForce.Length - Scalar.StandardGravity) < 1;
        static bool IsTooFast(Stretch part) => part.MeanRate.Length > (IsCalm(part) ? BeyondACalmTurn : BeyondAnyRange);
        Stretch[] parts = [.. Stretch.Cut(samples, 0.5).Where(part => part.Count > 2 && IsTooFast(part))];
        if (parts.Length == 0)
            return false;

        double rate = parts.Max(part => part.MeanRate.Length);
        table.Notes.Warn(
            $"the gyroscope reads {rate:F0} rad/s, which is {rate / Math.Tau:F1} turns a second, "
                + "and the accelerometer shows no sign of it. "
                + $"If it is in degrees, add {UnitFlag(Units.DegreesPerSecond)}."
        );
        return true;
    }

    // A flag overrules a header only for a column that --columns names.
    private string UnitFlag(string name)
    {
        Column x = table.Columns[Role.Gx];
        bool mustOverrule = UnitChoice.InHeader(table, Role.Gx) is [not Units.Counts] && !x.IsChosen;
        return $"--gyro-unit {name}" + (mustOverrule ? $" --columns gx={x.Sign * (x.Index + 1)}" : "");
    }
}
