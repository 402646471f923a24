namespace NanoOrientation.Telemetry
{
    /// <summary>How often each thing has gone wrong between the sensor and the board since the start.</summary>
    public sealed class FaultCounts
    {
        /// <summary>Transfers that failed or timed out.</summary>
        public long BusErrors { get; set; }

        /// <summary>Times that the sensor's FIFO filled before it was read.</summary>
        public long Overflows { get; set; }

        /// <summary>Times that the FIFO's bytes did not line up with its frames, or did not come.</summary>
        public long FifoErrors { get; set; }

        /// <summary>Times that the readings stopped changing.</summary>
        public long Freezes { get; set; }

        /// <summary>Times that the sensor lost its settings, as after a dip in its supply.</summary>
        public long Resets { get; set; }

        /// <summary>Times that samples were lost, for any of these reasons.</summary>
        public long Gaps { get; set; }

        /// <summary>Times that a magnetometer was lost, reset, frozen or saturated. None costs a sample.</summary>
        public long MagnetometerFaults { get; set; }
    }
}
