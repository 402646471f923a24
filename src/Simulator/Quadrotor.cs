namespace NanoOrientation.Simulator
{
    /// <summary>
    /// A quadrotor's flight, from its physics: it tilts its thrust against gravity, acceleration and rotor drag.
    /// </summary>
    public static class Quadrotor
    {
        private const double Drag = 0.35,
            HalfStep = 1e-3;

        /// <summary>
        /// On the ground for two and a half seconds, then a take-off and figures of eight at up to 6 m/s.
        /// </summary>
        public static Motion Flight => new(Attitude, Acceleration);

        /// <summary>The attitude at which a multirotor has this velocity and acceleration.</summary>
        /// <param name="velocity">Through the air, in the earth's axes.</param>
        /// <param name="acceleration">In the earth's axes, without gravity.</param>
        /// <param name="drag">The force across the thrust for each m/s, over the mass.</param>
        /// <param name="yawRadians">Where the nose would point if it were level.</param>
        public static Rotation AttitudeFor(
            in Vector3D velocity,
            in Vector3D acceleration,
            double drag,
            double yawRadians
        )
        {
            // The force is thrust along z less drag across it, so force + drag * velocity lies along z.
            Vector3D thrust = acceleration + velocity * drag + new Vector3D(0, 0, Scalar.StandardGravity);
            Rotation tilt = Rotation.CreateFromQuaternion(
                new Quaternion(thrust.Length + thrust.Z, -thrust.Y, thrust.X, 0)
            );
            return tilt * Rotation.CreateFromAxisAngle(Vector3D.UnitZ, yawRadians);
        }

        private static Rotation Attitude(double seconds)
        {
            double t = seconds - 2.5,
                yaw = Motion.Ramp(seconds, 3, 7) * (0.16 * t - 0.9 * Motion.Sin(0.35 * t));
            Vector3D before = Velocity(seconds - HalfStep),
                after = Velocity(seconds + HalfStep);
            return AttitudeFor((before + after) * 0.5, (after - before) * (0.5 / HalfStep), Drag, yaw);
        }

        private static Vector3D Acceleration(double seconds) =>
            (Velocity(seconds + HalfStep) - Velocity(seconds - HalfStep)) * (0.5 / HalfStep);

        private static Vector3D Velocity(double seconds)
        {
            double t = seconds - 2.5,
                cruise = Motion.Ramp(seconds, 3.5, 9);
            double takeOff = 1.5 * (Motion.Ramp(seconds, 2.5, 3.7) - Motion.Ramp(seconds, 4, 6));
            return new Vector3D(5 * Motion.Sin(0.5 * t), 3.5 * Motion.Sin(t), 0.6 * Motion.Sin(0.7 * t)) * cruise
                + new Vector3D(0, 0, takeOff);
        }
    }
}
