namespace NanoOrientation.Recordings;

/// <summary>Tells an accelerometer's unit by its typical reading, which is gravity.</summary>
internal static class Gravity
{
    // 64 and 128 are 512 and 256 counts for each g, as flight controllers and the ADXL345 have.
    private static readonly double[] Ranges = [2, 4, 8, 16, 64, 128];

    /// <summary>Null if the reading is 1 g in no usual unit.</summary>
    public static Unit? UnitOf(double typical, bool mustBeCounts)
    {
        string[] names = mustBeCounts ? [] : ["g", "m/s2", "mg"];
        Unit[] units =
        [
            .. names.Select(name => Units.Named(Role.Ax, name)),
            .. Ranges.Select(range => Units.InCounts(Role.Ax, range)),
        ];

        // An MPU6050's offset can be a fifth of gravity.
        const double LargestError = 1.35;
        return Array.Find(units, unit => Fits(unit, typical) && (unit.Name != "mg" || typical < 1250))
            ?? Array.Find(units, unit => InG(unit, typical) is > 1 / LargestError and < LargestError);
    }

    /// <summary>Units are far enough apart to allow for hard motion. Ranges, a factor of two apart, are not.</summary>
    public static bool Fits(Unit unit, double typical) =>
        InG(unit, typical) > 0.8 && InG(unit, typical) < (unit.Range == null ? 2.5 : 1.25);

    private static double InG(Unit unit, double reading) => reading * unit.Factor / Scalar.StandardGravity;
}
