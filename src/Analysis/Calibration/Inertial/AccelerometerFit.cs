using MathNet.Numerics.LinearAlgebra;
using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// Judges the poses, keeps as much of the accelerometer's fit as they decide, and says what that leaves. The poses need
/// not be square.
/// </summary>
internal sealed class AccelerometerFit
{
    private const int FewestPoses = 6;

    // In g. Six poses fit any six numbers exactly, so the noise is never taken as less than a sensor's own.
    private const double LeastNoise = 0.0007,
        LargestResidual = 0.008;

    // In g: the most that a data sheet allows, and the most that a calibration can hold. Clones lie between the two.
    private const double UsualOffset = 0.15,
        LargestOffset = 0.5;
    private const double LargestScaleError = 0.15,
        LargestCrossTerm = 0.15,
        LargestCrossDeviation = 0.004;

    private const double ClearDeviations = 2;

    // How many times its noise a pose may put into an offset or a scale. The six faces put in 0.7.
    private const double LargestNoiseGain = 5;

    private readonly StillPoses _poses;
    private readonly string? _refusal;

    public AccelerometerFit(StillPoses poses)
    {
        _poses = poses;
        int count = poses.Still.Count;
        if (count < FewestPoses)
        {
            _refusal = $"with {Words.Count(count, "still pose")} of the six needed. {Advice()}";
            return;
        }

        if (!(NoiseGain(poses.Still) < LargestNoiseGain))
        {
            _refusal = $"since its {count} poses are too alike to decide every axis. {Advice()}";
            return;
        }

        var solution = new InertialSolution(poses.Still, [], LeastNoise);
        _refusal = Objection(solution);
        PosesAlone = _refusal == null ? solution : null;
    }

    /// <summary>The fit without the turns; null if it was refused.</summary>
    public InertialSolution? PosesAlone { get; }

    /// <param name="withTurns">Null if the gyro has no turns to add.</param>
    /// <param name="file">Comes back with what was accepted.</param>
    public (Fit Fit, CalibrationFile File) Finish(InertialSolution? withTurns, CalibrationFile file)
    {
        if (PosesAlone == null)
            return (new Fit($"Accelerometer: refused, {_refusal}"), file);

        bool canTurnsBeKept = withTurns != null && Algebra.LargestPart(withTurns.Accelerometer.Offset) <= LargestOffset;
        InertialSolution solution = canTurnsBeKept ? withTurns! : PosesAlone;
        int crossTerms = DecidedCrossTerms(solution);
        AccelerometerModel kept = solution.Accelerometer;
        if (crossTerms == 0)
            kept = PosesAlone.Accelerometer with { Matrix = Matrix3x3.Identity };

        Accuracy accuracy = TiltAccuracy(solution, kept);
        string report = Words.Sentences(
            DescribePoses(solution, kept),
            DescribeExtent(solution, crossTerms),
            $"The fit leaves at most {accuracy.PromiseInWords} of tilt error, from {accuracy.Before:F1} deg.",
            DescribeLargeOffset(kept),
            DescribeTremor()
        );
        file = file with
        {
            AccelerometerOffsetMps2 = (kept.Offset * Scalar.StandardGravity).ToArray().Rounded(),
            AccelerometerScale = kept.Scale.ToArray().Rounded(),
            AccelerometerMatrix = crossTerms > 0 ? kept.Matrix.ToArray().Rounded() : null,
        };
        return (new Fit(report, accuracy) { IsComplete = crossTerms == AccelerometerModel.CrossTerms }, file);
    }

    // An offset changes a pose's length by the direction's component, and a scale by its square.
    private static double NoiseGain(List<Pose> poses)
    {
        IEnumerable<double[]> rows = poses
            .Select(pose => pose.Gravity.Normalized())
            .Select(up => new[] { up.X, up.Y, up.Z, up.X * up.X, up.Y * up.Y, up.Z * up.Z });
        Matrix<double> slopes = Matrix<double>.Build.DenseOfRowArrays(rows);
        Matrix<double> information = slopes.TransposeThisAndMultiply(slopes);
        Matrix<double> covariance = (information + 1e-9 * Matrix<double>.Build.DenseIdentity(6)).Inverse();
        return Math.Sqrt(covariance.Diagonal().AbsoluteMaximum());
    }

    // The priors hold the combinations that are not decided near zero.
    private static int DecidedCrossTerms(InertialSolution solution)
    {
        const int First = AccelerometerModel.SkewAt,
            All = AccelerometerModel.CrossTerms;
        int[] terms = [.. Enumerable.Range(First, All)];
        if (terms.All(term => solution.Deviation(term) < LargestCrossDeviation))
            return All;

        // A partial fit can take the gyro's errors for these, so it is kept only if some term is clearly not zero.
        if (terms.All(term => Math.Abs(solution.Fit.Values[term]) < ClearDeviations * solution.Deviation(term)))
            return 0;
        return Math.Min(All - 1, (int)Math.Round(solution.Fit.Decided(First, All)));
    }

    // What was left out counts in full, at the value that the whole fit gives it.
    private static Accuracy TiltAccuracy(InertialSolution solution, AccelerometerModel kept)
    {
        double before = 0,
            after = 0,
            promised = 0;
        foreach (Vector3D up in Directions.AllRound)
        {
            Vector3D reading = solution.Accelerometer.ReadingFor(up);
            double leftOut = Directions.RadiansBetween(kept.Correct(reading), up);
            double deviation = solution.Doubt * solution.Fit.Deviation(v => AccelerometerModel.Of(v).Up(reading));
            before = Math.Max(before, Directions.RadiansBetween(reading, up));
            after = Math.Max(after, double.Hypot(leftOut, deviation));
            promised = Math.Max(promised, leftOut + Accuracy.Deviations * deviation);
        }

        const double Degrees = 180 / Math.PI;
        return new Accuracy("tilt", "deg", before * Degrees, after * Degrees, promised * Degrees);
    }

    private static string DescribePoses(InertialSolution solution, AccelerometerModel kept)
    {
        int count = solution.Poses.Count;
        double residual = Algebra.Rms(solution.Poses.Select(pose => kept.Correct(pose.Gravity).Length - 1));
        return count > FewestPoses
            ? $"Accelerometer: {count} poses; they agree within {1000 * residual:F1} mg RMS."
            : $"Accelerometer: {count} poses; a seventh would check the fit.";
    }

    private static string DescribeLargeOffset(AccelerometerModel kept) =>
        Algebra.LargestPart(kept.Offset) is > UsualOffset and double offset
            ? $"Warning: its offset of {offset:F2} g is far outside the data sheet, as on many clones. It is "
                + "corrected, but may move with temperature."
            : "";

    private static string DescribeExtent(InertialSolution solution, int crossTerms)
    {
        if (crossTerms == AccelerometerModel.CrossTerms)
            return "Fitted offsets, scales and cross-axis terms, in the gyroscope's axes.";
        string fitted =
            crossTerms == 0
                ? "only offsets and scales"
                : $"offsets, scales and only {crossTerms} of the {AccelerometerModel.CrossTerms} cross-axis terms";
        string cure =
            solution.Turns.Count < solution.Poses.Count / 2
                ? "too few turns are known. Record fifteen poses and the turns between them"
                : "the poses are too few or too alike. Record fifteen";
        return $"Fitted {fitted}, since {cure}, with each face and each corner up.";
    }

    private string? Objection(InertialSolution solution)
    {
        double residual = solution.Scatter * LeastNoise;
        if (!(residual < LargestResidual))
            return $"since its {solution.Poses.Count} poses disagree by {1000 * residual:F0} mg. {Advice()}";

        (Vector3D offset, Vector3D scale, _) = solution.Accelerometer;
        double worstOffset = offset.ToArray().Max(Math.Abs);
        if (worstOffset > LargestOffset || scale.ToArray().Any(value => Math.Abs(value - 1) > LargestScaleError))
            return $"since a scale of {scale.X:F2}, {scale.Y:F2}, {scale.Z:F2} with offsets up to {worstOffset:F2} g "
                + "is no sound sensor's. Check --acc-unit.";
        if (solution.Accelerometer.LargestCrossTerm > LargestCrossTerm)
            return $"since {100 * solution.Accelerometer.LargestCrossTerm:F0} % of cross-axis error is no sound "
                + $"sensor's. {Advice()}";
        return null;
    }

    private string Advice()
    {
        string[] missing = Directions.MissingFaces([.. _poses.Still.Select(pose => pose.Gravity), .. _poses.Shaken]);
        string faces = string.Join(", ", missing.Select(face => face + " up"));
        string advice = Words.Sentences(
            DescribeTremor(),
            missing.Length > 0 ? $"Missing poses: {faces}. Hold each still for three seconds." : ""
        );
        return advice.Length > 0 ? advice : "Record again, with the sensor resting on something firm.";
    }

    private string DescribeTremor() =>
        _poses.Shaken.Count == 0
            ? ""
            : $"It shook in {Words.Count(_poses.Shaken.Count, "pose")}, which a tremor makes useless: put it "
                + "down on something firm, and let go.";
}
