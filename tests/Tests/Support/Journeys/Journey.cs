namespace NanoOrientation.Tests.Support;

/// <summary>
/// A body's attitude and velocity, a hundred times a second. Both sensors' true readings follow by differences.
/// </summary>
public sealed record Journey(Rotation[] Attitudes, Vector3D[] Velocities)
{
    public const double Step = 0.01;

    public int Length => Attitudes.Length;

    /// <summary>Samples a motion, in order of time.</summary>
    public static Journey Of(double seconds, Func<double, (Rotation Attitude, Vector3D Velocity)> at)
    {
        var states = Enumerable.Range(0, (int)(seconds / Step) + 1).Select(i => at(i * Step)).ToArray();
        return new Journey([.. states.Select(state => state.Attitude)], [.. states.Select(state => state.Velocity)]);
    }

    /// <summary>The same journey, joined this many seconds in.</summary>
    public Journey From(double seconds) => new(Attitudes[(int)(seconds / Step)..], Velocities[(int)(seconds / Step)..]);

    /// <summary>The mean rate over the step that ends at a sample, in the body's axes.</summary>
    public Vector3D Rate(int i) => (Attitudes[i - 1].Inverse() * Attitudes[i]).ToRotationVector() * (1 / Step);

    public Vector3D Force(int i)
    {
        Vector3D force = (Velocities[i] - Velocities[i - 1]) * (1 / Step) + new Vector3D(0, 0, G);
        return Rotation.Slerp(Attitudes[i - 1], Attitudes[i], 0.5).Inverse().Rotate(force);
    }

    public double ForwardSpeed(int i) => Attitudes[i].Inverse().Rotate(Velocities[i]).X;
}
