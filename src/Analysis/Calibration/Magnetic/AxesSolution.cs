using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>
/// The magnetometer's whole matrix and offset, such that the field turns as the gyro says. The opposite matrix does so
/// too; this is the one that is not mirrored.
/// </summary>
internal sealed class AxesSolution
{
    // As a share of the field's strength. It only weighs the readings against the priors: the errors that are reported
    // follow from the residuals.
    private const double Noise = 0.01;
    private const double LeastScatter = 0.2,
        WorstSweepRatio = 4,
        LeastRadiansAboutSecondAxis = 1;

    // What more readings do not average away, such as the pull of their noise on the matrix.
    private const double LeastDeviation = 0.05 * Scalar.RadiansPerDegree;

    private readonly Ellipsoid _start;
    private readonly LeastSquares _fit;

    private AxesSolution(List<Sweep> sweeps, Ellipsoid start, Prior[] priors)
    {
        (Sweeps, _start) = (sweeps, start);
        _fit = new LeastSquares(values => Residuals(sweeps, FieldModel.Of(values, start)), priors);
        Model = FieldModel.Of(_fit.Values, start);
    }

    public List<Sweep> Sweeps { get; }

    public FieldModel Model { get; }

    /// <summary>The RMS distance between the corrected field and the gyro's, as a share of its strength.</summary>
    public double Miss => Noise * Math.Sqrt(3) * Algebra.Rms(_fit.Residuals);

    /// <summary>
    /// How many times less certain the fit is than <see cref="Deviation"/> says, since neighbouring readings share
    /// their errors, as they do in an uneven field.
    /// </summary>
    public double SharedErrorFactor
    {
        get
        {
            double[] residuals = _fit.Residuals;
            double shared = residuals.Zip(residuals.Skip(3), (a, b) => a * b).Sum() / (_fit.SumOfSquares + 1e-12);
            shared = Math.Clamp(shared, 0, 0.95);
            return Math.Sqrt((1 + shared) / (1 - shared));
        }
    }

    /// <summary>
    /// Null unless the sensor turned about two axes: about one, any turn around that one fits as well.
    /// </summary>
    public static AxesSolution? Find(List<Sweep> sweeps, Ellipsoid start, Prior[] gyro)
    {
        if (!TurnsAboutTwoAxes(sweeps))
            return null;
        double Misfit(Prior[] priors) =>
            Algebra.Rms(Residuals(sweeps, FieldModel.Of([.. priors.Select(prior => prior.Value)], start)));
        Prior[] best = SquareAxes.Turns.Select(axes => FieldModel.Priors(axes, gyro)).MinBy(Misfit)!;
        var all = new AxesSolution(sweeps, start, best);

        // A clipped gyro or a passing magnet spoils a sweep.
        double MissOf(Sweep sweep) => Algebra.Rms(sweep.Misses(all.Model).Select(miss => miss.Length));
        double limit = WorstSweepRatio * Math.Max(sweeps.Select(MissOf).Median(), LeastScatter * Noise);
        List<Sweep> sound = sweeps.FindAll(sweep => MissOf(sweep) <= limit);
        if (sound.Count == sweeps.Count)
            return all;
        return TurnsAboutTwoAxes(sound) ? new AxesSolution(sound, start, best) : null;
    }

    /// <summary>The standard error of the field's direction in radians, where that is largest.</summary>
    public double Deviation()
    {
        double scatter = Math.Max(LeastScatter, Algebra.Rms(_fit.Residuals));
        Matrix3x3 inverse = Model.Matrix.Inverse();
        double worst = 0;
        foreach (Vector3D direction in Directions.AllRound)
        {
            Vector3D reading = inverse.Transform(direction) + Model.Offset;
            worst = Math.Max(worst, _fit.Deviation(v => FieldModel.Of(v, _start).Correct(reading).Normalized()));
        }

        return double.Hypot(scatter * worst, LeastDeviation);
    }

    private static double[] Residuals(List<Sweep> sweeps, FieldModel model)
    {
        List<double> residuals = [];
        foreach (Vector3D miss in sweeps.SelectMany(sweep => sweep.Misses(model)))
            residuals.AddRange(miss.X / Noise, miss.Y / Noise, miss.Z / Noise);
        return [.. residuals];
    }

    // Each step adds its angle along its own axis, so the eigenvalues are the angles turned about three square axes.
    private static bool TurnsAboutTwoAxes(List<Sweep> sweeps)
    {
        Matrix<double> turning = Matrix<double>.Build.Dense(3, 3);
        foreach (Vector3D step in sweeps.SelectMany(sweep => sweep.Steps).Where(step => step.Length > 0))
        {
            Vector<double> angle = Vector<double>.Build.Dense(step.ToArray());
            turning += angle.OuterProduct(angle) / step.Length;
        }

        return turning.Svd(computeVectors: false).S[1] > LeastRadiansAboutSecondAxis;
    }
}
