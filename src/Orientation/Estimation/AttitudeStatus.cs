using System;

namespace NanoOrientation
{
    /// <summary>How far an attitude can be trusted. The values are part of the wire format.</summary>
    [Flags]
    public enum AttitudeStatus
    {
        /// <summary>
        /// Still starting: hold the sensor still for two seconds, or wait while it settles in motion.
        /// </summary>
        None = 0,

        /// <summary>Tilt has settled. It stays set from then on.</summary>
        Ready = 1,

        /// <summary>The sensor is still, and the gyroscope's offset is being measured.</summary>
        AtRest = 2,

        /// <summary>
        /// The gyroscope reached the end of its range within the last second, so some rotation was missed.
        /// </summary>
        Clipped = 4,

        /// <summary>Samples were lost or unusable within the last second.</summary>
        Gap = 8,

        /// <summary>A magnetometer has set the heading. Without this flag yaw is relative, and drifts.</summary>
        MagneticHeading = 16,

        /// <summary>The field is disturbed or the magnetometer is out: the gyroscope carries the heading.</summary>
        MagneticDisturbance = 32,

        /// <summary>
        /// The gyroscope's offset about the vertical is not known yet, so a relative yaw drifts by all of it. Two
        /// seconds at rest cure that. It comes only with <see cref="Ready"/>, before which nothing is known.
        /// </summary>
        VerticalOffsetUnknown = 64,

        /// <summary>
        /// Within the last second the attitude jumped, because it was too far off to be corrected gradually.
        /// A controller should restart its integrators. Without this flag a correction never makes a step.
        /// </summary>
        Reset = 128,
    }
}
