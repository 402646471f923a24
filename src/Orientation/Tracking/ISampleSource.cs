using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <summary>
    /// A sensor's driver, as an <see cref="AttitudeTracker"/> needs it. No member throws or waits for the sensor.
    /// </summary>
    public interface ISampleSource
    {
        /// <summary>The chip's name, without spaces; "none" while there is none.</summary>
        string Chip { get; }

        /// <summary>Why no samples are coming and what to do about it, or null if all is well.</summary>
        string? Problem { get; }

        /// <summary>The samples a second that it delivers.</summary>
        double SampleRateHertz { get; }

        /// <summary>True if samples are fetched one by one instead of from a FIFO.</summary>
        bool IsPolling { get; }

        /// <summary>The longest wait between calls of <see cref="Read"/> that safely loses no sample.</summary>
        int LongestWaitMicroseconds { get; }

        /// <summary>What has gone wrong so far.</summary>
        FaultCounts Faults { get; }

        /// <summary>
        /// Replaces the batch's contents with the samples that have come since the last call, if any.
        /// </summary>
        void Read(SampleBatch batch);

        /// <summary>Writes the sensor's delay and range into the estimator's settings.</summary>
        void FillIn(EstimatorSettings settings);

        /// <summary>Halves the sample rate. False if it is as low as is useful.</summary>
        bool TryLowerRate();
    }
}
