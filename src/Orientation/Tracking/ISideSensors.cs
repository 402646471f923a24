using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <summary>
    /// What the library's own drivers have beside their samples. They go round it about ten times a second, and put
    /// themselves into that read's batch, so that it reaches the tracker through any wrapper of the driver.
    /// </summary>
    internal interface ISideSensors
    {
        /// <summary>How many frames were left in the chip's FIFO, newer than the batch's last.</summary>
        int FramesLeft { get; }

        /// <summary>Null while none answers.</summary>
        string? Magnetometer { get; }

        /// <summary>Why the heading does not follow a magnetometer, if one is there or expected.</summary>
        string? MagnetometerProblem { get; }

        /// <summary>That, unless it is the lack of a calibration, which raw samples are sent without.</summary>
        string? MagnetometerFault { get; }

        /// <summary>Gives the estimator this round's field, or says that it is missing.</summary>
        void Steer(AttitudeEstimator estimator);

        /// <summary>
        /// The means since the last call, once the estimator has had the batch. The first call starts the summing, and
        /// returns null.
        /// </summary>
        PackedReadings? TakeReadings();
    }
}
