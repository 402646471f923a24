using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <summary>
    /// What this library's drivers measure beside the samples, about ten times a second. The tracker attaches one to
    /// its batch for the driver to fill in, so it also arrives through an application's wrapper of the driver.
    /// </summary>
    internal sealed class SensorReport
    {
        /// <summary>Set by the tracker while it has a use for <see cref="Readings"/>.</summary>
        public bool WantsReadings;

        /// <summary>Set by the driver with <see cref="FramesLeft"/>, and cleared by the tracker.</summary>
        public bool HasCount;

        /// <summary>How many frames were left in the chip's FIFO, newer than the batch's last.</summary>
        public int FramesLeft;

        /// <summary>Set by the driver with all that follows, and cleared by the tracker.</summary>
        public bool HasMeasurements;

        /// <summary>The uncalibrated means since the last report; null if they were not gathered.</summary>
        public PackedReadings? Readings;

        /// <summary>Why the motion sensor runs without the calibration that it was given.</summary>
        public string? CalibrationProblem;

        public bool HasField;

        /// <summary>The calibrated magnetic field, in µT and the gyroscope's axes.</summary>
        public float FieldX,
            FieldY,
            FieldZ;

        /// <summary>The magnetometer has failed, and has given no good reading since.</summary>
        public bool IsMagnetometerOut;

        /// <summary>Its name; null while none answers.</summary>
        public string? Magnetometer;

        /// <summary>Why the heading does not follow a magnetometer, if one is there or expected.</summary>
        public string? MagnetometerProblem;

        /// <summary>That problem, unless it is the lack of a calibration, which raw samples do not need.</summary>
        public string? MagnetometerFault;
    }
}
