namespace NanoOrientation
{
    /// <summary>
    /// Z-Y-X angles. With x forward, y left and z up, positive roll is right side down, positive pitch is nose
    /// <b>down</b>, and positive yaw is a turn to the left.
    /// </summary>
    public readonly struct EulerAngles
    {
        /// <summary>Creates the angles from radians.</summary>
        public EulerAngles(double rollRadians, double pitchRadians, double yawRadians)
        {
            RollRadians = rollRadians;
            PitchRadians = pitchRadians;
            YawRadians = yawRadians;
        }

        /// <summary>The turn about x.</summary>
        public double RollRadians { get; }

        /// <summary>The turn about y.</summary>
        public double PitchRadians { get; }

        /// <summary>The turn about z.</summary>
        public double YawRadians { get; }

        /// <summary>The turn about x.</summary>
        public double RollDegrees => RollRadians / Scalar.RadiansPerDegree;

        /// <summary>The turn about y.</summary>
        public double PitchDegrees => PitchRadians / Scalar.RadiansPerDegree;

        /// <summary>The turn about z.</summary>
        public double YawDegrees => YawRadians / Scalar.RadiansPerDegree;

        /// <summary>Creates the angles from degrees.</summary>
        public static EulerAngles CreateFromDegrees(double roll, double pitch, double yaw) =>
            new(roll * Scalar.RadiansPerDegree, pitch * Scalar.RadiansPerDegree, yaw * Scalar.RadiansPerDegree);

        /// <summary>The three angles in degrees, for reading by people.</summary>
        public override string ToString() =>
            "roll "
            + RollDegrees.ToString("F2")
            + ", pitch "
            + PitchDegrees.ToString("F2")
            + ", yaw "
            + YawDegrees.ToString("F2")
            + " deg";
    }
}
