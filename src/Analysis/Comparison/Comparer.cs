using NanoOrientation.FourD;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>Measures one log of attitudes against another, and says what is in doubt.</summary>
internal sealed class Comparer(AttitudeLog logA, AttitudeLog logB, Terminal terminal)
{
    // In degrees. An error beyond it is more likely one of frames than of an estimator.
    private const double GrossError = 30;

    private readonly Track _a = new(RowsToCompare(logA, logB, terminal));
    private readonly Track _b = new(logB.Rows);

    public Report AsTheyAre()
    {
        double offset = OffsetOfADate();
        List<Error> errors = ErrorsWith(new Rotation4D(TurnToSharedHeading(offset), Rotation.Identity), offset);
        double total = Error.Rms(errors, error => error.Total);
        if (total > GrossError && AlignedError() is double aligned && aligned < total / 4)
            terminal.Say(
                $"The files differ in their frames or their clocks: with --align the error is {aligned:F1} deg."
            );
        return ReportOf(errors, alignment: null);
    }

    public Report Aligned()
    {
        Alignment alignment = Alignment.Find(_a, _b)
            ?? throw new UserError("The recordings are too short, or too full of gaps, to align.");
        if (!alignment.Fit.IsMountingDecided)
        {
            terminal.Warn(
                "the motion was about one axis only, or none, so it cannot decide the mounting. "
                    + "Record again, turning about a second axis too."
            );
        }
        else if (alignment.Fit.UncertaintyDegrees() is double degrees and > 2)
        {
            terminal.Warn(
                $"the attitude varies little beside the error, so L and R may be off by {degrees:F0} deg. "
                    + "Wider turns would settle them."
            );
        }

        if (!alignment.IsOffsetDecided)
        {
            terminal.Warn(
                "the recordings share no changes of speed, so the time offset cannot be found. "
                    + "Are they of the same motion?"
            );
        }

        return ReportOf(ErrorsWith(alignment.Frames, alignment.OffsetSeconds), alignment);
    }

    private Report ReportOf(List<Error> errors, Alignment? alignment) =>
        new(errors, alignment, OutsideB: logA.Rows.Count - errors.Count, logA.UnreadRows, logB.UnreadRows);

    private List<Error> ErrorsWith(Rotation4D frames, double offsetSeconds)
    {
        List<Error> errors = Error.Between(_a, _b, frames, offsetSeconds);
        if (errors.Count > 0)
            return errors;
        throw new UserError(
            $"The files share no time: A runs from {_a.Start:F1} to {_a.End:F1} s, "
                + $"and B from {_b.Start:F1} to {_b.End:F1} s. --align finds the offset."
        );
    }

    private double? AlignedError() =>
        Alignment.Find(_a, _b) is Alignment found
            ? Error.Rms(ErrorsWith(found.Frames, found.OffsetSeconds), error => error.Total)
            : null;

    // Until a compass's first reading, yaw is 0 and says nothing that could be set beside a vehicle's heading.
    private static List<TimedAttitude> RowsToCompare(AttitudeLog a, AttitudeLog b, Terminal terminal)
    {
        int first = a.Rows.FindIndex(row => row.Status.HasFlag(AttitudeStatus.MagneticHeading));
        if (b.Frame == AttitudeAxes.AsWritten || first <= 0 || first > a.Rows.Count / 2)
            return a.Rows;
        terminal.Say($"A's heading starts after {Words.Count(first, "row")}, and so does the comparison.");
        return a.Rows[first..];
    }

    // One file may be stamped with the date, and the other count the same span from zero.
    private double OffsetOfADate()
    {
        const double EarliestDate = 1e9;
        double step = Math.Max(_a.Step, _b.Step);
        bool startsAtZero = Math.Abs(Math.Min(_a.Start, _b.Start)) <= step;
        bool isAsLong = Math.Abs(_a.End - _a.Start - (_b.End - _b.Start)) <= 2 * step;
        if (Math.Max(_a.Start, _b.Start) < EarliestDate || !startsAtZero || !isAsLong)
            return 0;
        terminal.Say("One file has dates and the other counts from zero. They are as long, so they start together.");
        return _b.Start - _a.Start;
    }

    // A flight controller's yaw counts from north, and a replay's without a magnetometer from wherever it started.
    private Rotation TurnToSharedHeading(double offsetSeconds)
    {
        bool isFromAVehicle = logA.Frame != AttitudeAxes.AsWritten || logB.Frame != AttitudeAxes.AsWritten;
        if (!isFromAVehicle || (logA.HasTrueHeading && logB.HasTrueHeading))
            return Rotation.Identity;
        foreach (TimedAttitude row in _a.Rows)
        {
            if (_b.At(row.Seconds + offsetSeconds) is not Rotation reference)
                continue;
            Rotation apart = reference * row.Attitude.Inverse();
            double radians = Math.IEEERemainder(2 * Math.Atan2(apart.Z, apart.W), Math.Tau);
            terminal.Say(
                $"{(logA.HasTrueHeading ? "B" : "A")}'s yaw is not known to count from a compass "
                    + "point, so A is turned by "
                    + $"{double.RadiansToDegrees(radians):F1} deg to start at B's heading."
            );
            return Rotation.CreateFromAxisAngle(Vector3D.UnitZ, radians);
        }

        return Rotation.Identity;
    }
}
