namespace NanoOrientation.Recordings.Logs;

/// <summary>What turns each of a log's quantities into SI units. 1 leaves it as the file has it.</summary>
internal sealed record Scales(
    double Gyro = 1,
    double Accelerometer = 1,
    double Magnetometer = 1,
    double Speed = 1,
    double Course = 1
)
{
    public SensorSample Apply(SensorSample sample) =>
        sample with
        {
            Rate = sample.Rate * Gyro,
            Force = sample.Force * Accelerometer,
            Field = sample.Field * Magnetometer,
            Speed = sample.Speed * Speed,
            Course = sample.Course * Course,
        };
}
