namespace NanoOrientation.Analysis.Smoothing;

/// <summary>What the smoother is given.</summary>
/// <param name="Samples">All of them. Each speed and course that is there is used.</param>
/// <param name="Settings">The estimator's.</param>
internal sealed record WholeRecording(SensorSample[] Samples, EstimatorSettings Settings)
{
    // Any step past half a second is a gap to the estimator.
    private const double UnknownSeconds = 1;

    public bool UsesField { get; init; }

    /// <summary>The bound that each course is given with.</summary>
    public double CourseUncertaintyRadians { get; init; }

    /// <summary>Is called for each sample of each pass.</summary>
    public Action Tick { get; init; } = () => { };

    public bool HasCourse { get; } = Samples.Any(sample => double.IsFinite(sample.Course));

    /// <summary>The step to give the estimator. After a restart of the log's clock it is not known.</summary>
    public static double StepOf(in SensorSample sample) => sample.HasRestarted ? UnknownSeconds : sample.StepSeconds;
}
