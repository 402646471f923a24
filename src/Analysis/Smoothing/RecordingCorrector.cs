namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// The board's corrector, made to take all the steps of a correction at once and to keep a record of each.
/// </summary>
/// <param name="start">What an earlier pass found out about the start; null for none.</param>
internal sealed class RecordingCorrector(KnownStart? start) : DriftCorrector(new GyroIntegrator())
{
    private const int Size = State.Count;

    public List<Node> Nodes { get; } = [];

    /// <summary>The index of the sample that the estimator is being given.</summary>
    public int Sample { get; set; }

    /// <summary>The sample at which the filter began.</summary>
    public int? FirstSample { get; private set; }

    public override bool Work(float seconds, float waitingSeconds)
    {
        if (!IsLevelled)
            return base.Work(seconds, waitingSeconds);
        if (FirstSample == null)
            start?.Impose(this, Sample);
        FirstSample ??= Sample;
        bool isOver = Age != 0 || (start == null ? Align() : Model.Integrator.Motion.Seconds > ShortIntervalSeconds);
        if (isOver)
            Correct();
        return isOver;
    }

    /// <summary>Ends the interval now, and corrects by it.</summary>
    public void Correct()
    {
        ErrorFilter filter = Model.Filter;
        RunTo(CorrectionStage.Transition);
        float[] link = FindLink();
        RunTo(CorrectionStage.Update);
        ForgetRestarted(link);
        float[] prior = [.. filter.Rows];
        RunTo(CorrectionStage.CorrectGyro);
        float[] posterior = [.. filter.Rows];
        Rotation before = Model.Integrator.Attitude;
        RunTo(CorrectionStage.Close);

        Interval interval = Model.Interval;
        Velocity velocity = Model.Velocity;
        Nodes.Add(
            new Node
            {
                Sample = Sample,
                Seconds = interval.Seconds,
                Link = link,
                Prior = prior,
                Posterior = posterior,
                Correction = Model.Integrator.Attitude * before.Inverse(),
                WasLevelled = (filter.Restarted & (1 << State.TiltEast)) != 0,
                WasLost = IsLost,
                Force = new Vector3D(velocity.ForceEast, velocity.ForceNorth, velocity.ForceUp),
                Offset = Model.Integrator.GyroOffset,
                ProvenVariance = VerticalOffset.WasRenewed ? VerticalOffset.Variance : null,
                RateSquared = interval.RateSquared,
                TurnWalkVariance = Model.TurnWalkVariance,
                MissedVariance = interval.Sums.MissedVariance,
                MissedHeadingVariance = interval.Sums.MissedAbout(interval.End.UpX, interval.End.UpY, interval.End.UpZ),
                TiltVariance = Confidence.TiltVariance,
                HeadingVariance = Heading.Variance,
            }
        );
    }

    private void RunTo(CorrectionStage stage)
    {
        do
        {
            Step();
        } while (Stage != stage);
    }

    // P F', with P as it stood after the last node's measurements.
    private float[] FindLink()
    {
        float[] link = Nodes.Count == 0 ? new float[Size * Size] : Nodes[^1].Posterior[..(Size * Size)];
        ForgetRestarted(link);
        Transition.ApplyToRows(link, 0, Size - 1, Model.Interval, Model.Velocity, Model.Filter.First == 0);
        return link;
    }

    // A state that was started afresh owes nothing to the past.
    private void ForgetRestarted(float[] link)
    {
        for (int state = 0; Model.Filter.Restarted != 0 && state < Size; state++)
        {
            if ((Model.Filter.Restarted & (1 << state)) == 0)
                continue;
            for (int row = 0; row < Size; row++)
                link[row * Size + state] = 0;
        }

        Model.Filter.Restarted = 0;
    }
}
