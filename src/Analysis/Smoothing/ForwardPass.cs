namespace NanoOrientation.Analysis.Smoothing;

/// <summary>The forward pass's attitude at one sample, before any correction that was made there.</summary>
/// <param name="Attitude">Of the sensor.</param>
/// <param name="MissedVariance">Of the turn that gaps and clipping have hidden since the last node.</param>
/// <param name="Status">The estimator's.</param>
internal readonly record struct ForwardRow(Rotation Attitude, float MissedVariance, AttitudeStatus Status);

/// <summary>One run of the board's estimator over a whole recording, with six axes.</summary>
internal sealed class ForwardPass
{
    public ForwardPass(WholeRecording recording, ForwardRow[] rows, KnownStart? start, IReadOnlyList<Repair> repairs)
    {
        Rows = rows;
        Corrector = new RecordingCorrector(start);
        var estimator = new AttitudeEstimator(recording.Settings, Corrector);
        GyroIntegrator integrator = Corrector.Model.Integrator;
        ILookup<int, Repair> repairsAt = repairs.ToLookup(repair => repair.Sample);
        for (int i = 0; i < rows.Length; i++)
        {
            recording.Tick();
            Corrector.Sample = i;
            if (repairs.Count != 0 && repairsAt.Contains(i))
                Repair.Apply(repairsAt[i], Corrector);

            SensorSample sample = recording.Samples[i];
            estimator.Update(sample.Rate, sample.Force, WholeRecording.StepOf(sample));
            estimator.Flush();
            estimator.UpdateForwardSpeed(sample.Speed);
            if (i == rows.Length - 1 && Corrector.IsLevelled && integrator.Motion.Seconds > 0)
                Corrector.Correct();

            Node? node = Nodes.Count != 0 && Nodes[^1].Sample == i ? Nodes[^1] : null;
            rows[i] =
                node == null
                    ? new ForwardRow(integrator.Attitude, integrator.Motion.MissedVariance, estimator.Status)
                    : new ForwardRow(
                        node.Correction.Inverse() * integrator.Attitude,
                        node.MissedVariance,
                        estimator.Status
                    );
        }

        // What is known of the start holds for the samples before the filter began, too.
        for (int i = (Corrector.FirstSample ?? 0) - 1; start != null && i >= 0; i--)
            rows[i] = rows[i] with { Attitude = rows[i + 1].Attitude * start.TurnBetween(i, i + 1).Inverse() };
    }

    public ForwardRow[] Rows { get; }

    /// <summary>As it stood at the end.</summary>
    public RecordingCorrector Corrector { get; }

    public List<Node> Nodes => Corrector.Nodes;

    /// <summary>The smoothed attitude at a node.</summary>
    public Rotation AttitudeAt(Node node) => node.Tilt * node.Correction * Rows[node.Sample].Attitude;

    /// <summary>
    /// The smoothed attitude of each sample in a node's interval, with how far through the interval it is. The turn
    /// from the forward attitude goes from the last node's to this one's: evenly in time, but at once where something
    /// was missed.
    /// </summary>
    public IEnumerable<(int Sample, Rotation Attitude, double Share)> Interval(int index, WholeRecording recording)
    {
        Node node = Nodes[index];
        Rotation last = node.Tilt * node.Correction,
            first = index == 0 ? last : Nodes[index - 1].Tilt;
        Vector3D change = (last * first.Inverse()).ToRotationVector();
        double walked = node.TurnWalkVariance * node.Seconds + 1e-9,
            seconds = 0;
        for (int i = index == 0 ? 0 : Nodes[index - 1].Sample + 1; i <= node.Sample; i++)
        {
            seconds += WholeRecording.StepOf(recording.Samples[i]) is > 0 and < 0.5 and double step ? step : 0;
            double elapsed = Math.Min(1, seconds / node.Seconds),
                share = (elapsed * walked + Rows[i].MissedVariance) / (walked + node.MissedVariance);
            yield return (i, Rotation.CreateFromRotationVector(change * share) * first * Rows[i].Attitude, elapsed);
        }
    }
}
