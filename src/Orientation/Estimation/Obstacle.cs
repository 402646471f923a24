namespace NanoOrientation
{
    /// <summary>What in its input keeps the estimator from getting ready.</summary>
    internal enum Obstacle
    {
        None,
        NoSample,
        NoStep,
        LongStep,
        BadReading,
        WeakForce,
        StrongForce,
    }

    /// <summary>The words for each obstacle. They are plain ASCII, since a board prints them.</summary>
    internal static class Obstacles
    {
        /// <summary>Describes an obstacle. If the samples showed none, the latest interval's force may.</summary>
        public static string Describe(Obstacle obstacle, Interval latest)
        {
            if (obstacle == Obstacle.None && latest.Seconds != 0 && !TiltConfidence.IsPlausible(latest.ForceSquared))
                obstacle =
                    latest.ForceSquared < Scalar.Gravity * Scalar.Gravity ? Obstacle.WeakForce : Obstacle.StrongForce;
            return obstacle switch
            {
                Obstacle.NoSample => "No sample has arrived yet.",
                Obstacle.NoStep =>
                    "The time step is not positive. Give the seconds between samples, or set the batch's StepSeconds.",
                Obstacle.LongStep => "The time step is half a second or more. Give it in seconds, not in milliseconds.",
                Obstacle.BadReading =>
                    "A reading is NaN or beyond any sensor. Give rates in rad/s and accelerations in m/s2, not in counts.",
                Obstacle.WeakForce =>
                    "The acceleration is far below gravity. Give it in m/s2, not in g: a still sensor reads 9.81.",
                Obstacle.StrongForce =>
                    "The acceleration is far above gravity. Give it in m/s2, not in counts or mg: a still sensor reads 9.81.",
                _ => "It is settling. Hold the sensor still for two seconds, or wait up to 30 seconds in motion.",
            };
        }
    }
}
