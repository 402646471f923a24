namespace NanoOrientation.Analysis.Calibration.Poses;

/// <summary>Where samples are missing.</summary>
internal static class Gaps
{
    /// <summary>A step so long that the sensor may have lost its power.</summary>
    public const double ShortestUnplugSeconds = 0.5;

    /// <summary>Just short of the step that one lost line leaves at ten lines a second.</summary>
    public const double LongestWholeStepSeconds = 0.18;

    /// <summary>
    /// The samples with every gap in one form: the time never goes back, a step reaches back to the sample before, and
    /// a step so long that the sensor may have lost its power counts as a restart.
    /// </summary>
    public static IEnumerable<SensorSample> Mark(IEnumerable<SensorSample> samples)
    {
        double? last = null;
        double shift = 0;
        foreach (SensorSample sample in samples)
        {
            double step = sample.Seconds + shift - last ?? 0;
            bool wentBack = step < 0;
            if (wentBack)
            {
                shift += ShortestUnplugSeconds - step;
                step = ShortestUnplugSeconds;
            }

            last = sample.Seconds + shift;
            yield return sample with
            {
                Seconds = last.Value,
                StepSeconds = step,
                HasRestarted = sample.HasRestarted || step >= ShortestUnplugSeconds,
            };
        }
    }

    /// <summary>Whether the turning just before a marked sample is unknown.</summary>
    public static bool IsAfterGap(SensorSample sample) =>
        sample.HasRestarted || sample.StepSeconds > LongestWholeStepSeconds;
}
