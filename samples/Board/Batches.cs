using NanoOrientation;

namespace Samples
{
    public static class Batches
    {
        // Each sample is six numbers: three rates, then three accelerations.
        public static void Feed(AttitudeEstimator estimator, SampleBatch batch, float[] samples)
        {
            batch.Clear();
            batch.StepSeconds = 0.005f; // The time between samples, here at 200 Hz.
            for (int i = 0; i < samples.Length; i += 6)
                batch.Add(samples[i], samples[i + 1], samples[i + 2], samples[i + 3], samples[i + 4], samples[i + 5]);
            estimator.Update(batch);
        }
    }
}
