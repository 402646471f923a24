using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>
/// Puts a board's readings on one clock through its restarts. Whatever spoils the gyro's account of a turn becomes a
/// step that <see cref="Gaps"/> takes for a gap, so the times alone tell of it in a file too.
/// </summary>
/// <param name="seconds">The time of the reading before the first.</param>
internal sealed class ReadingClock(double seconds = 0)
{
    /// <summary>The step that stands for a restart, or for any longer break.</summary>
    public const double RestartSeconds = 1;

    private const double GapSeconds = 0.2;

    // Finer than any sensor, and short enough for a file to hold exactly.
    private const int Decimals = 6;

    private const int SlowStepsToWarnAt = 10;

    private double _boardSeconds = double.NaN;
    private int _slowSteps;

    /// <summary>Null unless the means cover so long that the turns cannot be followed.</summary>
    public string? Warning =>
        _slowSteps < SlowStepsToWarnAt
            ? null
            : "The readings come too slowly to follow the turns, so less can be fitted. Use `orient configure "
                + "--sample-rate 200 --output-rate 50`.";

    public Reading Take(ReadingsFrame frame)
    {
        double step = frame.TimeSeconds - _boardSeconds;
        _boardSeconds = frame.TimeSeconds;
        if (step is not (> 0 and < RestartSeconds))
            step = RestartSeconds;
        if (frame.FollowsGap || frame.IsGyroClipped)
            step = Math.Max(step, GapSeconds);
        else if (step is > Gaps.LongestWholeStepSeconds and < RestartSeconds)
            _slowSteps++;
        seconds = Math.Round(seconds + step, Decimals);

        Vector3D? field = frame.HasMagneticField ? Round(frame.MagneticField) : null;
        var sample = new SensorSample(seconds, step, false, Round(frame.AngularRate), Round(frame.Acceleration), field);
        return new Reading(sample, Math.Round(frame.Vibration, Decimals));
    }

    private static Vector3D Round(Vector3D v) =>
        new(Math.Round(v.X, Decimals), Math.Round(v.Y, Decimals), Math.Round(v.Z, Decimals));
}
