namespace NanoOrientation.Recordings.Streams;

/// <summary>Gathers named values, from one line or from several, into attitudes and samples.</summary>
/// <param name="timeUnit">The unit of a time whose label gives none. Without either, that time is not used.</param>
internal sealed class ValueGatherer(string? timeUnit)
{
    // A label that has not come for this many lines has stopped, as one in a sketch's greeting does.
    private const int LinesToForget = 24;

    private static readonly SketchKind Quaternion = new("labelled quaternion", 5, 50);
    private static readonly SketchKind Angles = new("labelled angles", 1, 12.5, StreamFormat.Plotter);
    private static readonly SketchKind Tilt = new("labelled roll and pitch, with no yaw", 0, 12.5);
    private static readonly SketchKind Readings = new("labelled readings", 1, 100);

    private readonly Dictionary<Role, NamedValue> _waiting = [];
    private readonly Dictionary<Role, (NamedValue Value, long Line)> _latest = [];
    private readonly Dictionary<Role, (string Label, long Line)> _rivals = [];
    private readonly HashSet<Role> _repeated = [];
    private long _line;
    private bool _lacksYaw;

    /// <summary>The time that the sketch last printed.</summary>
    public double? Seconds { get; set; }

    /// <summary>Whether the yaw that is followed is labelled as a heading.</summary>
    public bool HasHeading => _latest.TryGetValue(Role.Yaw, out var yaw) && ColumnName.IsHeading(yaw.Value.Label);

    /// <summary>What the lines lack to make a sample, if they have only half of one.</summary>
    public string? Problem =>
        (Has(Role.Gx, 3), Has(Role.Ax, 3)) switch
        {
            (true, false) => "The sketch prints a gyroscope's values, but no accelerometer's that can be told by name.",
            (false, true) =>
                "The sketch prints an accelerometer's values, but no gyroscope's that can be told by name.",
            _ => null,
        };

    /// <summary>Takes a line's values, and gives whatever they complete. A NaN spoils its own frame only.</summary>
    public IEnumerable<SketchFrame> Take(List<NamedValue> values)
    {
        _line++;
        foreach (NamedValue value in values.OrderByDescending(Claim).Where(IsBestClaim))
        {
            Role role = value.Name.Role;

            // Only a second roll or pitch shows that no yaw is coming.
            bool endsTilt = role is Role.Roll or Role.Pitch && Has(Role.Roll, 2) && !IsRecent(Role.Yaw);
            _lacksYaw = endsTilt || (_lacksYaw && role != Role.Yaw);
            if (endsTilt && TakeAngles(Tilt) is SketchAttitude tilt)
                yield return tilt;

            _waiting[role] = value;
            if (_latest.ContainsKey(role))
                _repeated.Add(role);
            _latest[role] = (value, _line);
            if (role == Role.T && (timeUnit ?? value.Name.Unit) is string unit && !double.IsNaN(value.Value))
                Seconds = value.Value * Units.Factor(Role.T, unit);
            if (role == Role.Nsec && !double.IsNaN(value.Value))
                Seconds += value.Value * 1e-9;
        }

        if (Has(Role.Qw, 4) && TakeQuaternion() is SketchAttitude quaternion)
            yield return quaternion;
        if (Has(Role.Roll, 3) && TakeAngles(Angles) is SketchAttitude angles)
            yield return angles;
        if (_lacksYaw && Has(Role.Roll, 2) && TakeAngles(Tilt) is SketchAttitude level)
            yield return level;
        if (Has(Role.Gx, 3) && Has(Role.Ax, 3) && TakeSample() is SketchSample sample)
            yield return sample;
    }

    // Where the names' scores are equal, the shorter label is the plainer.
    private static double Claim(NamedValue value) => value.Name.Score - 1e-4 * value.Label.Length;

    // Of "roll" and "roll_raw", only one is followed. A rival takes over if it comes twice while that one does not.
    private bool IsBestClaim(NamedValue value)
    {
        Role role = value.Name.Role;
        if (!IsRecent(role))
            return true;
        (NamedValue followed, long line) = _latest[role];
        if (followed.Label.Equals(value.Label, StringComparison.OrdinalIgnoreCase))
            return line != _line;
        bool hasOutlasted = _rivals.TryGetValue(role, out var rival) && rival.Label == value.Label && rival.Line > line;
        _rivals[role] = (value.Label, _line);

        // A label that has come only once may have been in the greeting.
        if (line != _line && !_repeated.Contains(role))
            _waiting.Remove(role);
        return hasOutlasted || Claim(value) > Claim(followed);
    }

    private bool IsRecent(Role role) => _latest.TryGetValue(role, out var seen) && _line - seen.Line < LinesToForget;

    private bool Has(Role first, int count) => Enumerable.Range(0, count).All(i => _waiting.ContainsKey(first + i));

    private double TakeValue(Role role) => _waiting.Remove(role, out NamedValue taken) ? taken.Value : 0;

    private Printed TakeThree(Role first)
    {
        string? unit = _waiting[first].Name.Unit;
        return new Printed(new Vector3D(TakeValue(first), TakeValue(first + 1), TakeValue(first + 2)), unit);
    }

    private SketchAttitude? TakeQuaternion() =>
        SketchAttitude.OfQuaternion(
            Quaternion,
            TakeValue(Role.Qw),
            TakeValue(Role.Qx),
            TakeValue(Role.Qy),
            TakeValue(Role.Qz)
        );

    private SketchAttitude? TakeAngles(SketchKind kind)
    {
        Printed angles = TakeThree(Role.Roll);
        Vector3D degrees = angles.Unit == "rad" ? angles.Values * (1 / Scalar.RadiansPerDegree) : angles.Values;
        return SketchAttitude.OfDegrees(kind, degrees.X, degrees.Y, degrees.Z);
    }

    private SketchSample? TakeSample()
    {
        (Printed gyro, Printed accelerometer) = (TakeThree(Role.Gx), TakeThree(Role.Ax));
        var sample = new SketchSample(Readings, gyro, accelerometer, Has(Role.Mx, 3) ? TakeThree(Role.Mx) : null);
        return double.IsNaN(gyro.Values.Length + accelerometer.Values.Length) ? null : sample;
    }
}
