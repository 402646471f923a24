namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>
/// What tells the field from its opposite, which is a heading 180° off. No motion can: a mirrored magnetometer north of
/// the magnetic equator reads just as an ordinary one does south of it.
/// </summary>
internal enum Polarity
{
    /// <summary>Taken as <see cref="North"/>, unless that would reverse each of the gyro's own axes.</summary>
    Unknown,

    /// <summary>North of the magnetic equator, where the field points into the ground.</summary>
    North,
    South,

    /// <summary>The magnetometer's axes are known to be right-handed. This holds anywhere on earth.</summary>
    NotMirrored,
}

/// <summary>Whether a magnetometer's axes are mirrored, and what the user must know of that choice.</summary>
internal readonly record struct Mirroring(bool IsMirrored, string Remark)
{
    // Nearer to level than this, an uncalibrated accelerometer or a steel desk could change the dip's sign.
    private const double LeastDipDegrees = 10;

    /// <param name="polarity">What the user said.</param>
    /// <param name="dipDegrees">How far the field points below level if the axes are not mirrored.</param>
    /// <param name="axes">The nearest square axes that are not mirrored.</param>
    public static Mirroring Decide(Polarity polarity, double dipDegrees, Matrix3x3 axes)
    {
        if (polarity == Polarity.NotMirrored)
            return new Mirroring(
                false,
                Math.Abs(dipDegrees) < LeastDipDegrees ? "" : Assumption(isSouth: dipDegrees < 0)
            );
        if (Math.Abs(dipDegrees) < LeastDipDegrees)
            return new Mirroring(
                false,
                "The field is too level to show whether the axes are mirrored, so they are taken not to be. "
                    + "Check north against a compass."
            );
        if (polarity != Polarity.Unknown)
            return new Mirroring((dipDegrees > 0) == (polarity == Polarity.South), "");

        bool isSouth = dipDegrees < 0 && SquareAxes.IsIdentity(axes);
        return new Mirroring(dipDegrees < 0 && !isSouth, Assumption(isSouth));
    }

    private static string Assumption(bool isSouth)
    {
        (string taken, string other) = isSouth ? ("south", "north") : ("north", "south");
        return $"This takes you to be {taken} of the magnetic equator. If you are not, the heading is 180 deg wrong: "
            + $"add --hemisphere {other}.";
    }
}
