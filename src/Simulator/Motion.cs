namespace NanoOrientation.Simulator
{
    public delegate Rotation AttitudeAt(double seconds);

    public delegate Vector3D VectorAt(double seconds);

    /// <summary>A motion whose truth is known, and the signal that follows from it.</summary>
    public sealed class Motion : ISignal
    {
        private const double HalfStep = 1e-4;

        /// <param name="attitude">The sensor's attitude.</param>
        /// <param name="acceleration">Its acceleration in the earth's axes, without gravity; null for none.</param>
        public Motion(AttitudeAt attitude, VectorAt? acceleration = null)
        {
            Attitude = attitude;
            Acceleration = acceleration;
        }

        public AttitudeAt Attitude { get; }

        public VectorAt? Acceleration { get; }

        /// <summary>
        /// Still for two and a half seconds, then weaving, climbing and circling, with a full roll every half minute.
        /// </summary>
        public static Motion Flight => new(FlightAttitude, FlightAcceleration);

        public static Motion Still(Rotation attitude) => new(_ => attitude);

        /// <summary>Rises smoothly from 0 to 1 between two times.</summary>
        public static double Ramp(double seconds, double start, double end)
        {
            double x = (seconds - start) / (end - start);
            return x < 0 ? 0
                : x > 1 ? 1
                : x * x * x * (10 + x * (6 * x - 15));
        }

        /// <summary>
        /// The earth's field in the sensor's axes, in µT: that of central Europe, with no declination.
        /// </summary>
        public Vector3D MagneticField(double seconds) => Attitude(seconds).Inverse().Rotate(new Vector3D(0, 20, -44));

        public void Read(double seconds, double[] values)
        {
            // Over so short a time, twice the vector part of the change is the rotation vector, and the sum is the
            // middle.
            Quaternion before = Attitude(seconds - HalfStep).ToQuaternion(),
                after = Attitude(seconds + HalfStep).ToQuaternion();
            if (Quaternion.Dot(before, after) < 0)
                after = -after;
            Vector3D rate = (before.Conjugate() * after).Vector * (1 / HalfStep),
                force = new(0, 0, Scalar.StandardGravity);
            if (Acceleration != null)
                force += Acceleration(seconds);
            force = Rotation.CreateFromQuaternion(before + after).Inverse().Rotate(force);
            values[0] = rate.X;
            values[1] = rate.Y;
            values[2] = rate.Z;
            values[3] = force.X;
            values[4] = force.Y;
            values[5] = force.Z;
        }

        internal static double Sin(double radians)
        {
            Scalar.SinCos(radians, out double sine, out _);
            return sine;
        }

        private static Rotation FlightAttitude(double seconds)
        {
            double gain = Ramp(seconds, 2.5, 4.5),
                t = seconds - 2.5,
                inCycle = seconds - 30 * (long)(seconds / 30);
            return Rotation.CreateFromEulerAngles(
                EulerAngles.CreateFromDegrees(
                    gain * 35 * Sin(0.9 * t) + 360 * Ramp(inCycle, 20, 23),
                    gain * -22 * Sin(0.55 * t),
                    gain * (9 * t - 50 * Sin(0.35 * t))
                )
            );
        }

        private static Vector3D FlightAcceleration(double seconds) =>
            new Vector3D(0.5 * Sin(2.1 * seconds), 0.4 * Sin(1.7 * seconds), 0.6 * Sin(1.3 * seconds))
            * Ramp(seconds, 2.5, 8);
    }
}
