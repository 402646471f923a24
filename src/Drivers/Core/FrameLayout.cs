namespace NanoOrientation.Drivers
{
    /// <summary>Where a chip's frames come from, and where each sensor's x, y and z stand in one.</summary>
    internal sealed class FrameLayout
    {
        public byte FifoPort;
        public int Bytes,
            AccelerometerAt,
            GyroAt;
        public bool IsBigEndian;

        /// <summary>A 16-bit temperature follows the accelerometer. Its noise helps to tell frames apart.</summary>
        public bool HasTemperature;
    }
}
