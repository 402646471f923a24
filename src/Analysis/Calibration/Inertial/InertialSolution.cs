using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// The accelerometer and the gyro fitted together: every pose reads 1 g, and every turn carries gravity from one pose
/// to the next. The poses alone cannot show how the accelerometer is turned against the gyro.
/// </summary>
internal sealed class InertialSolution
{
    public const int GyroAt = AccelerometerModel.Unknowns;

    private readonly double _poseNoise;

    /// <param name="poses">None to fit the gyro to spins alone.</param>
    /// <param name="turns">None to fit the accelerometer alone.</param>
    /// <param name="poseNoise">The standard deviation of a pose's reading, in g.</param>
    public InertialSolution(List<Pose> poses, List<Turn> turns, double poseNoise)
    {
        (Poses, Turns, _poseNoise) = (poses, turns, poseNoise);
        Fit = new LeastSquares(Residuals, [.. AccelerometerModel.Priors, .. GyroModel.Priors]);
        int measurements = poses.Count + turns.Sum(turn => turn.IsSpin ? 1 : 2);
        Redundancy = measurements - Fit.Decided(0, Fit.Values.Length);
        Scatter = Math.Sqrt(Fit.SumOfSquares / Math.Max(1, Redundancy));
    }

    public List<Pose> Poses { get; }

    public List<Turn> Turns { get; }

    public LeastSquares Fit { get; }

    /// <summary>How many measurements are left over to check the fit.</summary>
    public double Redundancy { get; }

    /// <summary>The size of the residuals, as a multiple of the noise that was expected.</summary>
    public double Scatter { get; }

    /// <summary>What to multiply the fit's standard errors by. A lucky fit earns nothing.</summary>
    public double Doubt => Math.Max(1, Scatter);

    public AccelerometerModel Accelerometer => AccelerometerModel.Of(Fit.Values);

    public double Deviation(int unknown) => Doubt * Fit.Deviation(unknown);

    /// <summary>The same poses with other turns, expecting no less noise than this fit found.</summary>
    public InertialSolution Including(List<Turn> turns) => new(Poses, turns, _poseNoise * Doubt);

    /// <param name="dropped">Places in <see cref="Turns"/>.</param>
    public InertialSolution Without(int[] dropped) =>
        new(Poses, [.. Turns.Where((_, place) => !dropped.Contains(place))], _poseNoise);

    /// <summary>The squared number of standard errors by which some turns differ from what all else says.</summary>
    /// <param name="turns">Places in <see cref="Turns"/>.</param>
    public double Disagreement(int[] turns) =>
        Fit.Disagreement([.. turns.SelectMany(turn => Enumerable.Range(Poses.Count + 3 * turn, 3))]);

    public double MissDegrees(Turn turn)
    {
        double chord = turn.Miss(Accelerometer, GyroModel.Correction(Fit.Values, GyroAt)).Length;
        return double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, chord / 2)));
    }

    private double[] Residuals(double[] values)
    {
        AccelerometerModel accelerometer = AccelerometerModel.Of(values);
        Matrix3x3 gyro = GyroModel.Correction(values, GyroAt);
        List<double> residuals = [];
        foreach (Pose pose in Poses)
            residuals.Add((accelerometer.Correct(pose.Gravity).Length - 1) / _poseNoise);
        foreach (Turn turn in Turns)
            residuals.AddRange((turn.Miss(accelerometer, gyro) * (1 / turn.Noise(_poseNoise))).ToArray());
        return [.. residuals];
    }
}
