namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// Runs the board's heading filter over the smoothed tilt, which splits the field better than the forward one did, and
/// then smooths its angle and drift as <see cref="BackwardPass"/> does the other errors.
/// </summary>
internal sealed class HeadingPass
{
    private readonly ForwardPass _pass;
    private readonly WholeRecording _recording;
    private readonly InertialModel _model = new(new GyroIntegrator());
    private readonly HeadingKeeper _keeper;

    public HeadingPass(ForwardPass pass, WholeRecording recording)
    {
        (_pass, _recording) = (pass, recording);
        _keeper = new HeadingKeeper(_model, new OutputFilter());
        _keeper.Configure(recording.Settings);
    }

    /// <summary>Sets each node's heading. False if nothing in the recording makes the heading absolute.</summary>
    public bool Run()
    {
        List<Node> nodes = _pass.Nodes;
        List<(Belief Prior, Belief Posterior, float Lasting)> steps = RunForward();
        if (steps.Count == 0)
            return false;

        // The nodes before the first reading take that reading's angle.
        int skipped = nodes.Count - steps.Count;
        double driftedBefore = nodes[skipped].HeadingVariance;
        Belief smoothed = steps[^1].Posterior;
        for (int k = nodes.Count - 1; k >= 0; k--)
        {
            int step = Math.Max(0, k - skipped);
            if (k >= skipped && k < nodes.Count - 1)
                smoothed = steps[step].Posterior.Smooth(steps[step + 1].Prior, smoothed, nodes[k + 1].Seconds);
            nodes[k].HeadingAngle = smoothed.Angle;
            nodes[k].HeadingVariance = smoothed.Variance + steps[step].Lasting + (k < skipped ? driftedBefore : 0);
        }

        return true;
    }

    private List<(Belief, Belief, float)> RunForward()
    {
        List<(Belief, Belief, float)> steps = [];
        var offset = new VerticalOffset();
        var rest = new RestKeeper(_model, new MotionEvidence(_model));
        Interval interval = _model.Interval;
        foreach ((int index, Node node) in _pass.Nodes.Index())
        {
            GiveReadings(index);
            (interval.Seconds, interval.RateSquared) = (node.Seconds, node.RateSquared);
            _model.TurnWalkVariance = node.TurnWalkVariance;
            _keeper.Close(interval);
            if (_keeper.Filter is not HeadingFilter filter)
                continue;

            // The pass began with the offset as it was proven later.
            if (steps.Count == 0 && _pass.Corrector.VerticalOffset.IsKnown)
                filter.RestartDrift(VerticalOffset.KnownError * VerticalOffset.KnownError / 9);
            _keeper.Predict(offset, rest, MathF.Sqrt(node.MissedHeadingVariance));
            var prior = new Belief(filter);
            GiveBearings(index);
            _keeper.Correct((float)node.TiltVariance);
            steps.Add((prior, new Belief(filter), _keeper.Compass?.LastingVariance ?? 0));
            if (_keeper.Compass is { IsSet: true } compass)
                node.MagneticStatus =
                    AttitudeStatus.MagneticHeading | (compass.IsDisturbed ? AttitudeStatus.MagneticDisturbance : 0);
        }

        return steps;
    }

    // The field's readings, and the first bearing if that is what makes the heading absolute.
    private void GiveReadings(int index)
    {
        foreach ((int i, Rotation attitude, _) in _pass.Interval(index, _recording))
        {
            _recording.Tick();
            if (
                !_recording.UsesField
                || _recording.Samples[i].Field is not { Length: > 1e-10 and < Plausible.LargestField } field
            )
                continue;
            _model.Integrator.Attitude = attitude;
            _keeper.AddField((float)field.X, (float)field.Y, (float)field.Z);
        }

        if (_keeper.Filter == null)
            GiveBearings(index);
    }

    // Of an interval's bearings the last is enough, since they share their errors.
    private void GiveBearings(int index)
    {
        if (!_recording.HasCourse)
            return;
        (int i, Rotation attitude, double share) = _pass
            .Interval(index, _recording)
            .LastOrDefault(row => double.IsFinite(_recording.Samples[row.Sample].Course), (-1, default, 0));
        if (i < 0)
            return;
        double yaw = (attitude * _recording.Settings.Mounting.Inverse()).ToEulerAngles().YawRadians,
            driftSince = _keeper.Drift * (1 - share) * _pass.Nodes[index].Seconds,
            deviation = _recording.CourseUncertaintyRadians / AttitudeEstimator.HeadingBound;
        _keeper.AddBearing(
            Math.PI / 2 - _recording.Samples[i].Course - yaw + driftSince,
            (float)(deviation * deviation)
        );
    }

    /// <summary>The angle and its drift, with their covariance.</summary>
    private readonly record struct Belief(
        double Angle,
        double Drift,
        double Variance,
        double Covariance,
        double DriftVariance
    )
    {
        public Belief(HeadingFilter filter)
            : this(filter.Angle, filter.Drift, filter.Variance, filter.Covariance, filter.DriftVariance) { }

        /// <summary>This posterior, given the next node's prior and its smoothed belief.</summary>
        public Belief Smooth(Belief prior, Belief next, double seconds)
        {
            // The gain [a b; c d] is P F' times the inverse of the prior, with F = [1 seconds; 0 1].
            double determinant = prior.Variance * prior.DriftVariance - prior.Covariance * prior.Covariance;
            if (!(determinant > 0))
                return this;
            (double, double) Gain(double first, double second) =>
                (
                    (first * prior.DriftVariance - second * prior.Covariance) / determinant,
                    (second * prior.Variance - first * prior.Covariance) / determinant
                );
            (double a, double b) = Gain(Variance + seconds * Covariance, Covariance);
            (double c, double d) = Gain(Covariance + seconds * DriftVariance, DriftVariance);

            double angle = next.Angle - prior.Angle,
                drift = next.Drift - prior.Drift;
            double p = next.Variance - prior.Variance,
                q = next.Covariance - prior.Covariance,
                r = next.DriftVariance - prior.DriftVariance;
            return new Belief(
                Angle + a * angle + b * drift,
                Drift + c * angle + d * drift,
                Math.Max(0, Variance + a * a * p + 2 * a * b * q + b * b * r),
                Covariance + a * c * p + (a * d + b * c) * q + b * d * r,
                Math.Max(0, DriftVariance + c * c * p + 2 * c * d * q + d * d * r)
            );
        }
    }
}
