namespace NanoOrientation
{
    /// <summary>
    /// Started in motion, most bodies stay about as upright as they are. Their mean rate about the horizontal is then
    /// the gyroscope's offset, which that shows much sooner than the velocity can.
    /// </summary>
    internal static class CalmStart
    {
        // The noise over one second, in rad/s: always; and for each rad/s that the rate varies, that it has about the
        // vertical, and that it has about the horizontal.
        private const float Noise = 0.25f * Scalar.Degree,
            NoisePerVariation = 0.029f,
            NoisePerTurn = 0.26f,
            NoisePerRate = 0.61f;

        public static void Observe(Measurements measurements, Interval interval)
        {
            EarthAxes axes = interval.Sensor;
            float east = axes.East(interval.RateX, interval.RateY, interval.RateZ);
            float north = axes.North(interval.RateX, interval.RateY, interval.RateZ);
            float up = axes.Up(interval.RateX, interval.RateY, interval.RateZ);
            float noise =
                Noise * Noise
                + NoisePerVariation * NoisePerVariation * interval.RateVariance
                + NoisePerRate * NoisePerRate * (east * east + north * north)
                + NoisePerTurn * NoisePerTurn * up * up;

            measurements.Weigh(State.Offset, axes.EastX, axes.EastY, axes.EastZ);
            measurements.Observe(east, noise / interval.Seconds);
            measurements.Weigh(State.Offset, axes.NorthX, axes.NorthY, axes.NorthZ);
            measurements.Observe(north, noise / interval.Seconds);
        }
    }
}
