using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

/// <summary>Generated journeys that mislead an accelerometer, or that a knock can upset. Each starts at rest.</summary>
public static class HardJourneys
{
    /// <summary>A robot on two wheels, which rocks, shuffles to and fro, and may turn.</summary>
    public static Journey Balance(Random random, double seconds)
    {
        Func<double, double> pitch = random.Waves(random.Between(1, 5), 0.7, 2),
            speed = random.Waves(random.Between(0.05, 0.4), 2, 8),
            yaw = random.Waves(random.Next(2) * 40, 8, 20);
        return Journey.Of(seconds, t =>
        {
            double going = Motion.Ramp(t, 3, 5);
            Rotation heading = Angles(0, 0, yaw(t) * going);
            return (heading * Angles(0, pitch(t) * going, 0), heading.Rotate(Vector3D.UnitX) * (speed(t) * going));
        });
    }

    /// <summary>An aeroplane that takes off into a gusty wind, banks and climbs, and may fly a loop.</summary>
    public static Journey Soar(Random random, double seconds, bool loops)
    {
        double cruise = random.Between(12, 35),
            loopStart = random.Between(30, 45),
            loopSeconds = random.Between(4, 9),
            yaw = 0;
        Func<double, double> bank = random.Steps(18, 2, 10, () => random.Next(3) == 0 ? 0 : random.Between(-45, 45)),
            climb = random.Steps(12, 3, 8, () => random.Between(-8, 10)),
            throttle = random.Waves(0.1, 10, 40);
        Func<double, Vector3D> wind = Wind(random, 0.5);
        return Journey.Of(seconds, t =>
        {
            double inLoop = (t - loopStart) / loopSeconds,
                wingsLevel = loops ? Motion.Ramp(inLoop, -0.6, -0.2) - Motion.Ramp(inLoop, 1.2, 1.6) : 0;
            double roll = bank(t) * (1 - wingsLevel),
                pitch = climb(t) + (loops ? 360 * Motion.Ramp(inLoop, 0, 1) : 0);
            yaw += G * Math.Tan(roll * Degree) / cruise / Degree * Journey.Step;
            Rotation path = Angles(0, 0, yaw) * Angles(0, -pitch, 0) * Angles(-roll, 0, 0);
            double airborne = Motion.Ramp(t, 8, 14),
                speed = cruise * Motion.Ramp(t, Journeys.Start, 12) * (1 + throttle(t));
            return (path * Angles(0, -3 * airborne, 0), path.Rotate(Vector3D.UnitX) * speed + wind(t) * airborne);
        });
    }

    /// <summary>A multirotor that roams in a gusty wind.</summary>
    public static Journey FlyInWind(Random random, double seconds)
    {
        Func<double, double> east = random.Waves(4, 8, 30),
            north = random.Waves(4, 8, 30),
            yaw = random.Waves(90, 15, 40);
        Func<double, Vector3D> wind = Wind(random, 1.5);
        double drag = random.Between(0.2, 0.5);
        double Airborne(double t) => Motion.Ramp(t, Journeys.Start, Journeys.Start + 4);
        Vector3D Velocity(double t) => new Vector3D(east(t), north(t), 0) * Airborne(t);
        return Journey.Of(seconds, t =>
        {
            Vector3D acceleration = (Velocity(t + 0.001) - Velocity(t - 0.001)) * 500,
                throughAir = Velocity(t) - wind(t) * Airborne(t);
            return (Quadrotor.AttitudeFor(throughAir, acceleration, drag, yaw(t) * Airborne(t) * Degree), Velocity(t));
        });
    }

    /// <summary>A robot that keeps turning this way and that between two times, and otherwise stands.</summary>
    public static Journey Roam(Random random, double seconds, double stopSeconds = 1000)
    {
        Func<double, double> rate = random.Waves(40, 6, 20);
        double yaw = 0;
        return Journey.Of(seconds, t =>
        {
            double going = Motion.Ramp(t, Journeys.Start, 6) - Motion.Ramp(t, stopSeconds - 2, stopSeconds);
            Rotation attitude = Angles(0, 0, yaw += rate(t) * going * Journey.Step);
            return (attitude, attitude.Rotate(Vector3D.UnitX) * (going * (0.4 + 0.2 * Math.Sin(t))));
        });
    }

    private static Func<double, Vector3D> Wind(Random random, double gusts)
    {
        Vector3D steady = random.Noise(3);
        Func<double, double> east = random.Waves(gusts, 4, 30),
            north = random.Waves(gusts, 4, 30);
        return t => new Vector3D(steady.X + east(t), steady.Y + north(t), 0);
    }
}
