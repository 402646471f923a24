namespace NanoOrientation
{
    /// <summary>The counts of InvenSense's chips, which most sketches and logs of raw readings have too.</summary>
    internal static class Sensitivity
    {
        /// <summary>
        /// The data sheets' figure for a full scale in deg/s. It is up to 0.1 % from 32768 / range, which serves for
        /// any other range.
        /// </summary>
        public static double CountsPerDps(double fullScale) =>
            fullScale == 250 ? 131
            : fullScale == 500 ? 65.5
            : fullScale == 1000 ? 32.8
            : fullScale == 2000 ? 16.4
            : 32768 / fullScale;

        /// <summary>For a full scale in g.</summary>
        public static double CountsPerG(double fullScale) => 32768 / fullScale;
    }
}
