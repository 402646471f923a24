using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Recordings;

/// <summary>Motions in which the accelerometer reads much besides gravity, often in time with the turning.</summary>
public static class HardMotions
{
    public static Motion Next(Random random, int kind) =>
        (kind % 5) switch
        {
            0 => Swung(random, random.NextRotation().Rotate(Vector3D.UnitX)),
            1 => Swung(random, Vector3D.UnitZ),
            2 => Shaken(random),
            3 => Flown(random),
            _ => Driven(random),
        };

    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    /// <summary>Wide turns about all three axes, in a hand.</summary>
    public static Motion Waved(Random random)
    {
        VectorAt turn = Waves(random, 0.7, 0.15, 0.5);
        VectorAt push = Waves(random, 0.7, 0.5, 2);
        return new Motion(t => Rotation.CreateFromRotationVector(turn(t)), push);
    }

    // To and fro about one axis at one frequency, on the end of an arm.
    private static Motion Swung(Random random, Vector3D axis)
    {
        (double degrees, double hertz) = (random.Between(10, 70), random.Between(0.3, 1.5));
        Rotation pose = random.Next(2) == 0 ? default : random.NextRotation();
        Vector3D arm = random.NextRotation().Rotate(Vector3D.UnitX * random.Between(0.2, 1.5));
        Rotation Attitude(double t) =>
            About(axis, degrees * Motion.Ramp(t, 2, 4) * Math.Sin(Math.Tau * hertz * t)) * pose;
        Vector3D Place(double t) => Attitude(t).Rotate(arm);
        return new Motion(Attitude, t => (Place(t + 1e-3) + Place(t - 1e-3) - Place(t) * 2) * 1e6);
    }

    private static Motion Shaken(Random random)
    {
        VectorAt turn = Waves(random, random.Between(0.05, 0.8), 0.2, 1.5);
        VectorAt push = Waves(random, random.Between(1, 8), 0.3, 3);
        return new Motion(t => Rotation.CreateFromRotationVector(turn(t)), push);
    }

    // As a multirotor or an aeroplane: however it banks, the force stays along its z.
    private static Motion Flown(Random random)
    {
        VectorAt angles = Waves(random, random.Between(5, 20), 0.05, 0.6);
        double yawRate = random.Between(-40, 40);
        Rotation Attitude(double t) => Angles(angles(t).X, angles(t).Y, 3 * angles(t).Z + yawRate * t);
        Vector3D Thrust(double t) => Attitude(t).Rotate(Vector3D.UnitZ);
        return new Motion(Attitude, t => (Thrust(t) * (1 / Math.Max(0.4, Thrust(t).Z)) - Vector3D.UnitZ) * G);
    }

    // A slalom, in which the sideways force keeps time with the yaw rate, and the body leans out of each turn.
    private static Motion Driven(Random random)
    {
        (double speed, double hertz, double lateral) = (
            random.Between(2, 20),
            random.Between(0.1, 0.6),
            random.Between(1, 7)
        );
        double Sideways(double t) => lateral * Math.Cos(Math.Tau * hertz * t);
        double Yaw(double t) => lateral / speed / (Math.Tau * hertz) * Math.Sin(Math.Tau * hertz * t) / Degree;
        return new Motion(
            t => Angles(0.6 * Sideways(t), 0, Yaw(t)),
            t => Angles(0, 0, Yaw(t)).Rotate(new Vector3D(2 * Math.Sin(0.4 * t), Sideways(t), 0))
        );
    }

    // On each axis, the sum of two sines of random frequency and phase.
    private static VectorAt Waves(Random random, double size, double lowHertz, double highHertz)
    {
        (double Hertz, double Phase)[] waves =
        [
            .. Enumerable.Range(0, 6).Select(_ => (random.Between(lowHertz, highHertz), random.Between(0, Math.Tau))),
        ];
        double Wave(int i, double t) => size * Math.Sin(Math.Tau * waves[i].Hertz * t + waves[i].Phase);
        return t => new Vector3D(Wave(0, t) + Wave(1, t), Wave(2, t) + Wave(3, t), Wave(4, t) + Wave(5, t));
    }
}
