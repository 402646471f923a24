using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <summary>One format on one link.</summary>
    internal abstract class Output
    {
        public readonly LinkPacer Pacer;

        /// <summary>The tracker's outputs are a list, which nanoCLR walks faster than an array.</summary>
        public Output? Next;

        public long DroppedFrames;

        protected Output(IClock clock, int baudRate) => Pacer = new LinkPacer(clock, baudRate);

        /// <summary>
        /// Offers a batch, with the time of its last sample. False if this output has no use for batches.
        /// </summary>
        public virtual bool SendSamples(long microseconds, SampleBatch batch) => false;

        public abstract void SendAttitude(long microseconds, AttitudeEstimator estimator);

        /// <summary>
        /// Offers the sensors' means. Unless the application asked for them, they are for raw samples only.
        /// </summary>
        public virtual void SendReadings(long microseconds, PackedReadings readings, bool wereAskedFor) { }

        /// <summary>Called once a second, with or without a sensor.</summary>
        public abstract void SendStatus(BoardInfo info, bool isReady, string? problem);

        public abstract void SendNotice(string text);
    }
}
