namespace NanoOrientation
{
    /// <summary>The size beyond which a reading comes from no sensor. Smaller ones cannot overflow any sum.</summary>
    internal static class Plausible
    {
        /// <summary>In rad/s.</summary>
        public const float LargestRate = 200;

        /// <summary>In m/s²: about 500 g.</summary>
        public const float LargestAcceleration = 5000;

        /// <summary>In µT.</summary>
        public const float LargestField = 1e6f;

        /// <summary>In radians.</summary>
        public const float LargestAngle = 1e6f;

        /// <summary>In m/s.</summary>
        public const float LargestSpeed = 2000;
    }
}
