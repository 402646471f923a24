namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// The attitude at each sample from the whole of a recording, past and future. It runs the board's estimator forwards
/// and a smoother backwards over that filter's record, and repeats both from what they found of the start and of any
/// losses.
/// </summary>
internal static class Smoother
{
    /// <summary>How often <see cref="WholeRecording.Tick"/> is called for each sample, at most.</summary>
    public const int MostTicksPerSample = Rounds + 2;

    private const int Rounds = 3;
    private const double FastestCorrection = 8 * Scalar.RadiansPerDegree;

    // The flags that are facts about the samples. Hindsight has no reset, and is always ready.
    private const AttitudeStatus Facts =
        AttitudeStatus.AtRest | AttitudeStatus.Clipped | AttitudeStatus.Gap | AttitudeStatus.VerticalOffsetUnknown;

    /// <summary>One row for each sample. The work is done before the first is given.</summary>
    public static IEnumerable<TimedAttitude> Run(WholeRecording recording)
    {
        var rows = new ForwardRow[recording.Samples.Length];
        var pass = new ForwardPass(recording, rows, null, []);

        // With no accelerometer, or no time, there is nothing to smooth.
        if (pass.Nodes.Count == 0)
            return rows.Select(
                (row, i) =>
                    new TimedAttitude(recording.Samples[i].Seconds, ToBody(row.Attitude, recording, i), row.Status)
            );

        List<Repair> repairs = [];
        for (int round = 1; round < Rounds; round++)
        {
            BackwardPass.Run(pass.Nodes, narrowsVariances: false);
            int known = repairs.Count;
            repairs.AddRange(Repair.Find(pass, recording));
            bool isEasy = repairs.Count == known && pass.Nodes.Take(8).Any(node => node.ProvenVariance != null);
            pass = new ForwardPass(recording, rows, new KnownStart(pass, recording), repairs);

            // A start at rest, with nothing lost, is as good as it gets after one repeat.
            if (isEasy)
                break;
        }

        BackwardPass.Run(pass.Nodes, narrowsVariances: true);
        SpreadSteps(pass.Nodes);
        bool hasHeading = recording.HasCourse || recording.UsesField;
        if (!hasHeading || !new HeadingPass(pass, recording).Run())
            StartYawAtZero(pass, recording);
        return Enumerable.Range(0, pass.Nodes.Count).SelectMany(index => Rows(pass, recording, index));
    }

    // The backward pass cannot see across a levelling, nor the heading's turn at a new offset. What they would make a
    // step of is spread over the time before. Where samples were missed, a step is right.
    private static void SpreadSteps(List<Node> nodes)
    {
        for (int k = nodes.Count - 1; k > 0; k--)
        {
            Vector3D change = (nodes[k].Tilt * nodes[k].Correction * nodes[k - 1].Tilt.Inverse()).ToRotationVector();
            double allowed = FastestCorrection * nodes[k].Seconds + 3 * Math.Sqrt(nodes[k].MissedVariance);
            if (change.Length > allowed)
                nodes[k - 1].EarlyTurn = Rotation.CreateFromRotationVector(change * (1 - allowed / change.Length));
        }
    }

    private static void StartYawAtZero(ForwardPass pass, WholeRecording recording)
    {
        Rotation first = ToBody(pass.Interval(0, recording).First().Attitude, recording, 0);
        foreach (Node node in pass.Nodes)
            node.HeadingAngle = -first.ToEulerAngles().YawRadians;
    }

    private static IEnumerable<TimedAttitude> Rows(ForwardPass pass, WholeRecording recording, int index)
    {
        Node node = pass.Nodes[index],
            before = pass.Nodes[Math.Max(0, index - 1)];
        foreach ((int i, Rotation sensor, double share) in pass.Interval(index, recording))
        {
            recording.Tick();
            double Between(double first, double last) => first + (last - first) * share;
            double Bound(double factor, double first, double last) =>
                Math.Min(Math.PI, factor * Math.Sqrt(Between(first, last)));
            Rotation heading = Rotation.CreateFromAxisAngle(
                Vector3D.UnitZ,
                Between(before.HeadingAngle, node.HeadingAngle)
            );
            AttitudeStatus status = AttitudeStatus.Ready | (pass.Rows[i].Status & Facts) | node.MagneticStatus;
            yield return new TimedAttitude(
                recording.Samples[i].Seconds,
                heading * ToBody(sensor, recording, i),
                status
            ).Within(
                Bound(AttitudeEstimator.TiltBound, before.TiltVariance, node.TiltVariance),
                Bound(AttitudeEstimator.HeadingBound, before.HeadingVariance, node.HeadingVariance)
            );
        }
    }

    // Applies the sensor's delay and the mounting, as the estimator does to its own results.
    private static Rotation ToBody(Rotation sensor, WholeRecording recording, int sample)
    {
        EstimatorSettings settings = recording.Settings;
        if (
            settings.SensorDelaySeconds != 0
            && recording.Samples[sample].Rate is { Length: < Plausible.LargestRate } rate
        )
            sensor *= Rotation.CreateFromRotationVector(rate * settings.SensorDelaySeconds);
        return sensor * settings.Mounting.Inverse();
    }
}
