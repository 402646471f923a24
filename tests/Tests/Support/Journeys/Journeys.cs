using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

/// <summary>Generated journeys. All but the sea stand still for their first four seconds.</summary>
public static class Journeys
{
    public const double Start = 4;

    /// <summary>A car or a robot, with straights, bends, stops, hills and a rough road.</summary>
    public static Journey Drive(Random random, double seconds = 90)
    {
        double topSpeed = random.Between(1, 25),
            turnRate = random.Between(8, 30);
        var speed = random.Steps(Start, 2 + topSpeed / 2, 10, () =>
            random.Next(6) == 0 ? 0 : topSpeed * random.Between(0.4, 1)
        );
        var steering = random.Steps(Start + 2, 2, 9, () => random.Next(3) == 0 ? 0 : random.Between(-1, 1));
        double YawRate(double t) =>
            steering(t) * Math.Min(turnRate * Math.Min(1, speed(t)), 3.5 / Degree / (speed(t) + 0.1));
        return Drive(random, seconds, speed, YawRate);
    }

    /// <summary>
    /// A car at a given speed in m/s and yaw rate in deg/s, with its sensor up to a metre ahead of the axle.
    /// </summary>
    public static Journey Drive(Random random, double seconds, Func<double, double> speed, Func<double, double> yawRate)
    {
        Func<double, double> hill = random.Waves(2, 25, 70),
            roll = random.Waves(0.15, 0.4, 2),
            pitch = random.Waves(0.15, 0.4, 2);
        double lead = random.Between(0, 1),
            yaw = 0,
            moving = 0;
        return Journey.Of(seconds, t =>
        {
            double roughness = Math.Tanh(Math.Abs(speed(t)) * 2);
            yaw += yawRate(t - Journey.Step / 2) * Journey.Step;
            moving += roughness * Journey.Step;
            Rotation road = Angles(0, hill(moving), yaw);
            Vector3D velocity = road.Rotate(new Vector3D(speed(t), lead * yawRate(t) * Degree, 0));
            return (road * Angles(roll(t) * roughness, pitch(t) * roughness, 0), velocity);
        });
    }

    /// <summary>A multirotor that takes off and roams, or circles, with its nose fixed or turning.</summary>
    public static Journey Fly(Random random, double seconds = 90)
    {
        double speed = random.Between(1, 5),
            period = random.Between(5, 12),
            turning = random.Next(2) * random.Between(20, 90);
        Func<double, double> east = random.Waves(speed, 5, 20),
            north = random.Waves(speed, 5, 20),
            up = random.Waves(1, 4, 10);
        Func<double, double> yaw = random.Waves(turning, 12, 40);
        Func<double, Vector3D> velocity =
            random.Next(2) == 0 ? Circle(speed, period) : t => new Vector3D(east(t), north(t), up(t));
        return Fly(random, seconds, velocity, yaw, random.Between(0.2, 0.7));
    }

    public static Journey Fly(
        Random random,
        double seconds,
        Func<double, Vector3D> velocity,
        Func<double, double> yaw,
        double drag
    )
    {
        Func<double, double> east = random.Waves(0.05, 1, 3),
            north = random.Waves(0.05, 1, 3);
        double Airborne(double t) => Motion.Ramp(t, Start, Start + 4);
        Vector3D Velocity(double t) => (velocity(t) + new Vector3D(east(t), north(t), 0)) * Airborne(t);
        return Journey.Of(seconds, t =>
        {
            Vector3D acceleration = (Velocity(t + 0.001) - Velocity(t - 0.001)) * 500;
            return (Quadrotor.AttitudeFor(Velocity(t), acceleration, drag, yaw(t) * Airborne(t) * Degree), Velocity(t));
        });
    }

    public static Func<double, Vector3D> Circle(double speed, double periodSeconds) =>
        t => new Vector3D(Math.Cos(Math.Tau * t / periodSeconds), Math.Sin(Math.Tau * t / periodSeconds), 0) * speed;

    /// <summary>A boat in waves from the first moment, under way or at anchor.</summary>
    public static Journey Sail(Random random, double seconds = 90)
    {
        double sea = random.Between(0.3, 1.5),
            speed = random.Next(2) * random.Between(1, 6),
            course = 0;
        Func<double, double> Wave(double amplitude) => random.Waves(amplitude * sea, 3, 9);
        Func<double, double> roll = Wave(8),
            pitch = Wave(4),
            yaw = Wave(3),
            surge = Wave(0.7),
            sway = Wave(0.7),
            heave = Wave(0.8);
        var helm = random.Steps(10, 3, 20, () => random.Next(2) * random.Between(-1, 1) * speed);
        return Journey.Of(seconds, t =>
        {
            course += helm(t) * Journey.Step;
            Vector3D velocity = Angles(0, 0, course).Rotate(new Vector3D(speed + surge(t), sway(t), heave(t)));
            return (Angles(roll(t), pitch(t), course + yaw(t)), velocity);
        });
    }

    /// <summary>A hand that picks the sensor up and waves it about.</summary>
    public static Journey Carry(Random random, double seconds = 60)
    {
        Func<double, double> roll = random.Waves(25, 2, 8),
            pitch = random.Waves(25, 2, 8),
            yaw = random.Waves(70, 4, 15);
        Func<double, double> east = random.Waves(0.6, 1, 5),
            north = random.Waves(0.6, 1, 5),
            up = random.Waves(0.3, 1, 4);
        return Journey.Of(seconds, t =>
        {
            double held = Motion.Ramp(t, Start, Start + 2) - Motion.Ramp(t, seconds - 2, seconds);
            return (
                Angles(roll(t) * held, pitch(t) * held, yaw(t) * held),
                new Vector3D(east(t), north(t), up(t)) * held
            );
        });
    }

    /// <summary>
    /// An aeroplane that speeds up, and from 35 s to 95 s banks into a level, coordinated turn to the left.
    /// </summary>
    public static Journey Bank(double speed, double bankDegrees)
    {
        var forward = Curves.Through((Start, 0), (26, speed));
        var bank = Curves.Through((35, 0), (38, bankDegrees), (92, bankDegrees), (95, 0));
        double yaw = 0;
        return Journey.Of(110, t =>
        {
            yaw += G * Math.Tan(bank(t - Journey.Step / 2) * Degree) / speed / Degree * Journey.Step;
            return (Angles(-bank(t), 0, yaw), Angles(0, 0, yaw).Rotate(new Vector3D(forward(t), 0, 0)));
        });
    }
}
