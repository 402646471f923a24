namespace NanoOrientation.Monitor.Played;

/// <summary>Each sensor's readings through a recording, in the plots' units: °/s, m/s² and µT.</summary>
internal sealed class SensorSeries
{
    public Series Gyro { get; } = new("x", "y", "z");

    public Series Accelerometer { get; } = new("x", "y", "z");

    public Series Magnetometer { get; } = new("x", "y", "z");

    public void Add(double seconds, Vector3D angularRate, Vector3D acceleration, Vector3D? magneticField)
    {
        Add(Gyro, seconds, angularRate * (1 / Scalar.RadiansPerDegree));
        Add(Accelerometer, seconds, acceleration);
        if (magneticField is Vector3D field)
            Add(Magnetometer, seconds, field);
    }

    private static void Add(Series series, double seconds, Vector3D reading) =>
        series.Add(seconds, (float)reading.X, (float)reading.Y, (float)reading.Z);
}
