using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// What the gyro read from one still pose to the next. Gravity shows a turn that tilts the sensor. A spin, which is a
/// turn about the vertical, is one that comes close to a whole multiple of some angle; see <see cref="SpinProof"/>.
/// </summary>
internal sealed class Turn
{
    // Beyond these the offset's drift swamps a turn, or the fit could take it for one with a revolution more.
    private const double LongestSeconds = 60,
        LongestTiltRadians = 15;
    private const double ShortestRadians = 0.3;

    // More would only take longer.
    private const int MostTurns = 100;

    // What the fit leaves out: a wandering offset in rad/s, and a share of the path for a rate that is not quite
    // linear.
    private const double OffsetNoise = 0.01 * Scalar.RadiansPerDegree,
        PathNoise = 0.0005,
        ShareOfDrift = 0.2;

    // How well a hand puts a board back against a ruler.
    private const double RulerNoise = 0.3 * Scalar.RadiansPerDegree;

    private readonly Vector3D[] _steps;
    private readonly Vector3D _sum;
    private readonly double _pathRadians,
        _gyroNoise;
    private (Matrix3x3 Correction, Rotation Turn)? _lastIntegrated;

    private Turn(Pose from, Pose to, GyroTrack track, double drift, double spinUnit)
    {
        (From, To) = (from, to);
        _steps = track.Steps(from.Readings.End, to.Readings.Start);
        _sum = Algebra.Mean(_steps) * _steps.Length;
        _pathRadians = _steps.Sum(step => step.Length);
        double seconds = to.Readings.Start - from.Readings.End;
        _gyroNoise = double.Hypot(PathNoise * _pathRadians, (OffsetNoise + ShareOfDrift * drift) * seconds);

        double meant = Math.Round(_sum.Length / spinUnit) * spinUnit;
        bool endsAsItBegan = Directions.RadiansBetween(from.Gravity, to.Gravity) < 0.05;
        bool isAboutTheVertical = Math.Abs(Vector3D.Dot(_sum, from.Gravity.Normalized())) > 0.98 * _sum.Length;
        if (endsAsItBegan && isAboutTheVertical && Math.Abs(_sum.Length - meant) < 0.06 * meant)
            SpinRadians = meant;
    }

    public Pose From { get; }

    public Pose To { get; }

    /// <summary>The angle that a spin is taken to have had; null for any other turn.</summary>
    public double? SpinRadians { get; }

    public bool IsSpin => SpinRadians != null;

    /// <summary>The angle of a spin as the gyro has it.</summary>
    public double ReadDegrees => double.RadiansToDegrees(_sum.Length);

    /// <summary>The turns that were recorded whole.</summary>
    public static List<Turn> Between(List<Pose> poses, List<GyroTrack> tracks, GyroOffset offset, double spinUnit)
    {
        List<Turn> turns = [];
        foreach ((Pose from, Pose to) in poses.Zip(poses.Skip(1)))
        {
            (double start, double end) = (from.Readings.End, to.Readings.Start);
            GyroTrack? track = tracks.Find(track => track.Start <= start && end <= track.End);
            if (track == null || end - start > LongestSeconds)
                continue;
            var turn = new Turn(from, to, track, offset.Drift(from, to), spinUnit);
            if (turn.IsSpin || turn._pathRadians is > ShortestRadians and < LongestTiltRadians)
                turns.Add(turn);
            if (turns.Count == MostTurns)
                break;
        }

        return turns;
    }

    /// <summary>The standard deviation of each part of <see cref="Miss"/>, given that of a pose's direction.</summary>
    public double Noise(double poseNoise) => double.Hypot(_gyroNoise, IsSpin ? RulerNoise : Math.Sqrt(2) * poseNoise);

    /// <summary>How far the corrected gyro ends from where the sensor did, in radians while that is little.</summary>
    public Vector3D Miss(AccelerometerModel accelerometer, Matrix3x3 gyro)
    {
        Rotation turn = Integrate(gyro);
        if (SpinRadians is not double meant)
            return turn.Rotate(accelerometer.Up(To.Gravity)) - accelerometer.Up(From.Gravity);

        Vector3D axis = gyro.Transform(_sum).Normalized();
        Rotation excess = Rotation.CreateFromAxisAngle(axis, -meant) * turn;
        return new Vector3D(Vector3D.Dot(excess.ToRotationVector(), axis), 0, 0);
    }

    // Most of a fit's trials change only the accelerometer.
    private Rotation Integrate(Matrix3x3 gyro)
    {
        if (_lastIntegrated is not { } last || !last.Correction.ToArray().AsSpan().SequenceEqual(gyro.ToArray()))
            _lastIntegrated = (gyro, GyroTrack.Integrate(_steps, gyro));
        return _lastIntegrated.Value.Turn;
    }
}
