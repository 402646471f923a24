namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// What one smoothed pass found out about the start and about the sensors. The next pass begins with it, so its errors
/// are small enough for a linear smoother, and the noises that it estimates are those of the motion alone.
/// </summary>
internal sealed class KnownStart
{
    // Standard deviations of what is known: of the tilt, of the gyroscope's offset in rad/s, and of the
    // accelerometer's in m/s².
    private const float Tilt = 3 * Scalar.Degree,
        Offset = 0.5f * Scalar.Degree,
        Force = 0.015f;

    // The smoother cannot see back across a levelling. If there was one this soon, the gyroscope bridges the rest.
    private const double EarlySeconds = 10;

    // A body whose speed changed by less than this many m/s in that time need not be suspected of starting fast.
    private const double SlowSpeed = 2.5;

    private readonly WholeRecording _recording;
    private readonly RecordingCorrector _end;
    private readonly Node _anchor;
    private readonly Rotation _anchorAttitude;
    private readonly Vector3D _offset;
    private readonly float? _provenVariance;
    private readonly bool _isSlow;

    public KnownStart(ForwardPass pass, WholeRecording recording)
    {
        _recording = recording;
        _end = pass.Corrector;
        double seconds = 0;
        Node[] early = [.. pass.Nodes.TakeWhile(node => (seconds += node.Seconds) < EarlySeconds)];
        _isSlow = IsSlow(early);
        _anchor = early.LastOrDefault(node => node.WasLevelled && !node.WasLost) ?? pass.Nodes[0];
        _anchorAttitude = pass.AttitudeAt(_anchor);

        // As on the board, the offset about the vertical is taken only on proof: the first good one, or else the best.
        const float Known = VerticalOffset.KnownError * VerticalOffset.KnownError;
        Node? proof = pass.Nodes.Find(node => node.ProvenVariance < Known)
            ?? pass.Nodes.MinBy(node => node.ProvenVariance);
        _provenVariance = proof?.ProvenVariance;
        Vector3D proven = _provenVariance == null ? default : proof!.Offset,
            up = _anchorAttitude.Inverse().Rotate(Vector3D.UnitZ);
        double[] hindsight = _anchor.Hindsight;
        Vector3D smoothed =
            _anchor.Offset
            + new Vector3D(hindsight[State.Offset], hindsight[State.Offset + 1], hindsight[State.Offset + 2]);
        _offset = smoothed + up * Vector3D.Dot(up, proven - smoothed);
    }

    /// <summary>Gives it to a corrector that has just been levelled, at this sample.</summary>
    public void Impose(DriftCorrector corrector, int sample)
    {
        InertialModel model = corrector.Model;
        GyroIntegrator gyro = model.Integrator;
        gyro.GyroOffset = _offset;
        gyro._gainX = _end.Model.Integrator._gainX;
        gyro._gainY = _end.Model.Integrator._gainY;
        gyro._gainZ = _end.Model.Integrator._gainZ;
        gyro.Attitude = _anchorAttitude * TurnBetween(sample, _anchor.Sample).Inverse();
        gyro.Motion.Clear();
        model.Interval.End.Read(gyro);

        // A body that circles can pass for an offset of the accelerometer, and hindsight would spread that mistake over
        // the whole recording. So without a vehicle's model that offset is held nearer to zero than on the board.
        if (corrector.Motion.Vehicle == null)
        {
            model.Filter.Restart(State.ForceForward, Force * Force);
            model.Filter.Restart(State.ForceLeft, Force * Force);
        }

        corrector.Motion.IsOffsetGiven = _provenVariance != null;
        if (_isSlow)
            corrector.Motion.Bound.ForgetSpeed();
        model.RestartTilt(Tilt * Tilt);
        for (int axis = 0; axis < 3; axis++)
            model.Filter.Restart(State.Offset + axis, Offset * Offset);
        if (_provenVariance is float variance)
            corrector.VerticalOffset.Prove(gyro._offsetX, gyro._offsetY, gyro._offsetZ, variance);
    }

    /// <summary>The sensor's turn from one early sample to a later one.</summary>
    public Rotation TurnBetween(int first, int last)
    {
        var gyro = new GyroIntegrator { GyroOffset = _offset };
        for (int i = first + 1; i <= last; i++)
        {
            if (WholeRecording.StepOf(_recording.Samples[i]) is < 0.5 and double step)
                gyro.Update(_recording.Samples[i].Rate, step);
        }

        return gyro.Attitude;
    }

    private static bool IsSlow(Node[] early)
    {
        Vector3D speed = default;
        foreach (Node node in early)
        {
            speed += (node.Tilt * node.Correction).Rotate(node.Force) * node.Seconds;
            if (double.Hypot(speed.X, speed.Y) > SlowSpeed)
                return false;
        }

        return true;
    }
}
