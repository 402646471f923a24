namespace NanoOrientation.Simulator
{
    /// <summary>What a perfect sensor would feel.</summary>
    public interface ISignal
    {
        /// <summary>Writes three rates in rad/s and three accelerations in m/s², in the sensor's axes.</summary>
        void Read(double seconds, double[] values);
    }

    /// <summary>Plays a recording, joining its samples with straight lines and holding its last one.</summary>
    public sealed class Recording : ISignal
    {
        private readonly double[] _samples;
        private readonly double _rateHertz;

        /// <param name="samples">Six values for each sample, as <see cref="ISignal.Read"/> gives them.</param>
        /// <param name="rateHertz">Samples a second.</param>
        public Recording(double[] samples, double rateHertz)
        {
            _samples = samples;
            _rateHertz = rateHertz;
        }

        public void Read(double seconds, double[] values)
        {
            int last = _samples.Length / 6 - 1;
            double position = seconds < 0 ? 0 : seconds * _rateHertz;
            int before = position < last ? (int)position : last,
                after = before < last ? before + 1 : last;
            for (int i = 0; i < 6; i++)
                values[i] =
                    _samples[before * 6 + i]
                    + (_samples[after * 6 + i] - _samples[before * 6 + i]) * (position - before);
        }
    }
}
