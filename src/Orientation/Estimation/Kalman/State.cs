namespace NanoOrientation
{
    /// <summary>
    /// The errors that <see cref="ErrorFilter"/> estimates, each as the truth less the estimate. The first four are
    /// used only with a vehicle's model or a given speed.
    /// </summary>
    internal static class State
    {
        /// <summary>The first of three that belong to the <see cref="VehicleModel"/>.</summary>
        public const int Vehicle = 0;

        /// <summary>The velocity in the middle of an interval, in m/s.</summary>
        public const int SpeedUp = 3,
            SpeedEast = 4,
            SpeedNorth = 5;

        /// <summary>
        /// The turn about east and about north that would put the attitude right at the interval's end.
        /// </summary>
        public const int TiltEast = 6,
            TiltNorth = 7;

        /// <summary>The accelerometer's offset along the body's axes, in m/s².</summary>
        public const int ForceForward = 8,
            ForceLeft = 9;

        /// <summary>The gyroscope's offset in rad/s, and its gain, each along the sensor's x, y and z.</summary>
        public const int Offset = 10,
            Gain = 13;

        public const int FirstGeneral = SpeedEast,
            Count = 16;
    }
}
