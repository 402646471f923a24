namespace NanoOrientation.Recordings;

/// <summary>
/// One row of a sensor log, in SI units. The field is null, and the speed and the course NaN, where there is no
/// such reading. The course is in radians, clockwise from north.
/// </summary>
internal readonly record struct SensorSample(
    double Seconds,
    double StepSeconds,
    bool HasRestarted,
    Vector3D Rate,
    Vector3D Force,
    Vector3D? Field,
    double Speed = double.NaN,
    double Course = double.NaN
);
