namespace NanoOrientation.Recordings;

internal static class WrittenQuaternion
{
    /// <summary>Of the two quaternions of a rotation, the one that the tool writes: w is never negative.</summary>
    public static Quaternion ToWrittenQuaternion(this Rotation rotation) =>
        rotation.W < 0 ? -rotation.ToQuaternion() : rotation.ToQuaternion();
}
