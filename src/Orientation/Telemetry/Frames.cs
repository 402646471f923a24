namespace NanoOrientation.Telemetry
{
    /// <summary>What a byte given to <see cref="StreamDecoder.Push"/> completed.</summary>
    public enum LineKind
    {
        /// <summary>Nothing yet.</summary>
        None,

        /// <summary>An attitude, now in <see cref="StreamDecoder.Frame"/>.</summary>
        Attitude,

        /// <summary>A raw sample, now in <see cref="StreamDecoder.Sample"/>.</summary>
        Sample,

        /// <summary>The board's report on itself, now in <see cref="StreamDecoder.Info"/>.</summary>
        Info,

        /// <summary>A message from the firmware, now in <see cref="StreamDecoder.Text"/>.</summary>
        Message,

        /// <summary>
        /// A line that is not of this format, such as boot text, now in <see cref="StreamDecoder.Text"/>.
        /// </summary>
        Other,

        /// <summary>Mean readings of the sensors, now in <see cref="StreamDecoder.Readings"/>.</summary>
        Readings,
    }

    /// <summary>One attitude from a board.</summary>
    public readonly struct AttitudeFrame
    {
        internal AttitudeFrame(
            double timeSeconds,
            int sequence,
            AttitudeStatus status,
            in CompactRotation stored,
            double tiltUncertainty,
            double headingUncertainty
        )
        {
            TimeSeconds = timeSeconds;
            Sequence = sequence;
            Status = status;
            StoredAttitude = stored;
            TiltUncertaintyRadians = tiltUncertainty;
            HeadingUncertaintyRadians = headingUncertainty;
        }

        /// <summary>
        /// The board's time. It runs on through a wrap of the board's counter, and through a restart.
        /// </summary>
        public double TimeSeconds { get; }

        /// <summary>The frame's number, from 0 to 65535 and round again.</summary>
        public int Sequence { get; }

        /// <summary>How far the attitude can be trusted.</summary>
        public AttitudeStatus Status { get; }

        /// <summary>
        /// The bound that the tilt's error stays within 95 % of the time, as the board last sent it. NaN if it has sent
        /// none in the last three seconds, as firmware before version 1.1 never does.
        /// </summary>
        public double TiltUncertaintyRadians { get; }

        /// <summary>The same bound for the heading.</summary>
        public double HeadingUncertaintyRadians { get; }

        /// <summary>The three numbers that were sent.</summary>
        public CompactRotation StoredAttitude { get; }

        /// <summary>The rotation from body to earth coordinates.</summary>
        public Rotation Attitude => StoredAttitude.ToRotation();
    }

    /// <summary>One raw sample from a board, in the sensor's axes.</summary>
    public readonly struct SampleFrame
    {
        internal SampleFrame(
            double timeSeconds,
            in Vector3D angularRate,
            in Vector3D acceleration,
            in Vector3D magneticField
        )
        {
            TimeSeconds = timeSeconds;
            MagneticField = magneticField;
            AngularRate = angularRate;
            Acceleration = acceleration;
        }

        /// <summary>
        /// The board's time. It runs on through a wrap of the board's counter, and through a restart.
        /// </summary>
        public double TimeSeconds { get; }

        /// <summary>The gyroscope's reading, in rad/s.</summary>
        public Vector3D AngularRate { get; }

        /// <summary>The accelerometer's reading, in m/s².</summary>
        public Vector3D Acceleration { get; }

        /// <summary>True for the first sample after each of a magnetometer's readings, about ten a second.</summary>
        public bool HasMagneticField => MagneticField.Length != 0;

        /// <summary>That reading, uncalibrated, in µT and the magnetometer's own axes; otherwise zero.</summary>
        public Vector3D MagneticField { get; }
    }
}
