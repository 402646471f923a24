using MathNet.Numerics.Statistics;

namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Checks a magnetometer against the gyroscope. Turned back by the gyroscope, the earth's field stands still. If it
/// does so only in another order of axes, or only with an offset taken out, that is the fault.
/// </summary>
internal sealed class MagnetometerCheck
{
    // In radians, RMS about a window's mean attitude.
    private const double LeastTurn = 0.1;
    private const int FewestWindows = 3;
    private const int FewestReadings = 6;

    // As a share of the field. An offset of this size can turn the heading by 20°.
    private const double HarmfulOffset = 0.15;

    // As a share of the field, RMS: about twice a common chip's noise.
    private const double LeastVariation = 0.015;

    // A cure must leave at most this share of the field's wandering.
    private const double ClearGain = 0.5;

    // An offset along an axis that turned by less than about 2° is left at zero.
    private const double OffsetCost = 0.03 * 0.03;

    private readonly FieldWindow[] _windows;
    private readonly Block[] _blocks;

    /// <param name="samples">In SI units.</param>
    /// <param name="gyroRange">In deg/s, if it is known.</param>
    public MagnetometerCheck(IEnumerable<SensorSample> samples, double? gyroRange)
    {
        Survey survey = Survey.Of(samples, double.DegreesToRadians(gyroRange ?? 1e4), Worth);
        Vector3D offset = survey.OffsetAt(1);
        IEnumerable<FieldWindow> windows = survey.Windows.Select(window => new FieldWindow(window, offset));
        _windows = [.. windows.Where(window => window.Turn > LeastTurn)];
        _blocks = [.. survey.Windows.SelectMany(window => window.Blocks).Where(block => block.Field != null)];
    }

    /// <summary>What is wrong, and the cure; null if nothing can be seen to be.</summary>
    public string? Fault(Table table, bool isCalibrated)
    {
        if (_windows.Length < FewestWindows)
            return null;
        if (
            _blocks.All(block =>
                (block.Field!.Value - _blocks[0].Field!.Value).Length < 1e-9 * block.Field.Value.Length
            )
        )
            return "its readings do not change as the sensor turns.";

        // A mirror image fits as well as the mounting that is its reverse, so only the mountings are tried.
        Outcome[] outcomes = [.. AxisOrder.All.Where(axes => !axes.IsMirrored).Select(Try)];
        Outcome asGiven = outcomes[0];
        double least = outcomes.Min(outcome => outcome.Wander);
        Outcome best = outcomes.Where(outcome => outcome.Wander <= 1.15 * least).MinBy(outcome => outcome.RawWander)!;
        double movement = Math.Sqrt(_windows.Average(window => window.MovementSquared));
        if (best.Wander < ClearGain * asGiven.Wander && best.Wander < ClearGain * movement)
            return AxesFault(table, best, isCalibrated);
        return NeedsCalibration(asGiven) ? OffsetFault(asGiven, isCalibrated) : null;
    }

    // Turns count up to a point, since in fast ones the magnetometer's delay shows.
    private static double Worth(Window window)
    {
        if (window.Blocks.Count(block => block.Field != null) < FewestReadings)
            return 0;
        double turn = Math.Min(0.5, FieldWindow.TurnOf(window.Attitudes(block => block.Rate)));
        return turn / (1 + window.Blocks.Max(block => block.Rate.Length) / 4);
    }

    // A gyroscope's own errors can pass for an offset, but only a real one makes the field's strength vary.
    private bool NeedsCalibration(Outcome outcome)
    {
        double strength = Typical.Of(Strengths(outcome.Axes, outcome.Offset));
        double Variation(Vector3D offset) => Strengths(outcome.Axes, offset).StandardDeviation() / strength;
        bool isHarmful = outcome.Offset.Length > HarmfulOffset * strength;
        bool stillsTheField = outcome.Wander < ClearGain * outcome.RawWander;
        bool evensTheStrength =
            Variation(default) > LeastVariation && Variation(outcome.Offset) < 0.8 * Variation(default);
        return isHarmful && stillsTheField && evensTheStrength;
    }

    private IEnumerable<double> Strengths(AxisOrder axes, Vector3D offset) =>
        _blocks.Select(block => (axes.Apply(block.Field!.Value) - offset).Length);

    private Outcome Try(AxisOrder axes)
    {
        var fit = new VectorFit();
        foreach (FieldWindow window in _windows)
            window.AddTo(fit, axes, weight: 1.0 / _windows.Length);
        (Vector3D offset, double squares) = fit.Solve(OffsetCost);
        return new Outcome(axes, offset, Math.Sqrt(fit.Squares), Math.Sqrt(squares));
    }

    private string AxesFault(Table table, Outcome best, bool isCalibrated)
    {
        string fault =
            $"its axes are not the gyroscope's. They agree with --columns {best.Axes.ToColumns(table, Role.Mx)}";
        if (isCalibrated)
            return $"{fault}, which the calibration must be made with too.";
        if (NeedsCalibration(best))
            return $"{fault}, and it needs `orient calibrate` too.";

        // Only the way that the field dips can tell a mounting from its mirror image.
        bool pointsUp = _blocks.Sum(block => Vector3D.Dot(best.Axes.Apply(block.Field!.Value), block.Force)) > 0;
        string north = best.Axes.Reversed.ToColumns(table, Role.Mx);
        return pointsUp
            ? $"{fault} south of the magnetic equator, and with --columns {north} north of it."
            : $"{fault}.";
    }

    private string OffsetFault(Outcome outcome, bool isCalibrated)
    {
        double[] strengths = [.. Strengths(AxisOrder.AsGiven, default)];
        string cure = isCalibrated
            ? "Calibrate it again where it is now mounted"
            : "Calibrate it with `orient calibrate`";
        return $"the field's strength varies with the pose, from {strengths.Min():G3} to {strengths.Max():G3} uT, "
            + $"as an offset of {outcome.Offset.Length:G3} uT would make it. {cure}, or use --mode 6d.";
    }

    /// <summary>How one order of axes fared. All but the axes are in µT.</summary>
    /// <param name="Axes">The order.</param>
    /// <param name="Offset">The one that suits it best.</param>
    /// <param name="RawWander">How far the readings move within a window, RMS, once they are turned back.</param>
    /// <param name="Wander">The same, with the offset taken out.</param>
    private sealed record Outcome(AxisOrder Axes, Vector3D Offset, double RawWander, double Wander);
}
