namespace NanoOrientation.Simulator
{
    /// <summary>The analogue half of the simulated chip: from a signal to seven 16-bit counts, with a real part's errors.</summary>
    public sealed class SensingElement
    {
        private readonly double[] _values = new double[6];
        private readonly ChipLowPass _gyroFilter = new(), _accelerometerFilter = new();
        private double _gyroNoise, _accelerometerNoise;
        private int _random;

        internal SensingElement(ISignal signal, int seed)
        {
            Signal = signal;
            _random = seed * 1103515245 | 1;
        }

        public ISignal Signal { get; set; }

        /// <summary>In rad/s. The default is that of a real MPU6050 on a desk.</summary>
        public Vector3D GyroOffset { get; set; } = new Vector3D(4.53, 0.05, 1.12) * Scalar.RadiansPerDegree;

        public Vector3D GyroGain { get; set; } = new(1, 1, 1);

        /// <summary>In m/s².</summary>
        public Vector3D AccelerometerOffset { get; set; }

        public Vector3D AccelerometerGain { get; set; } = new(1, 1, 1);

        /// <summary>A multiple of the data sheet's noise. The thermometer's noise stays.</summary>
        public double Noise { get; set; } = 1;

        public double TemperatureCelsius { get; set; } = 25;

        /// <summary>False reads the signal only at the sampling instants: quicker, and right for a recording that was filtered already.</summary>
        public bool HasLowPass { get; set; } = true;

        /// <summary>Takes the two low-pass settings, 0 to 7.</summary>
        internal void Tune(int gyro, int accelerometer, bool isMpu6050)
        {
            double[] hertz = { 0, 188, 98, 42, 20, 10, 5, 0 };
            double[] delays = isMpu6050 ? new[] { 0, 1.9, 2.8, 4.8, 8.3, 13.4, 18.6, 0 } : new[] { 0, 2.9, 3.9, 5.9, 9.9, 17.85, 33.48, 0 };
            _gyroFilter.Tune(hertz[gyro], delays[gyro]);
            _accelerometerFilter.Tune(hertz[accelerometer], delays[accelerometer]);

            // 0.005 deg/s and 400 micro-g for each root of a hertz.
            _gyroNoise = 0.005 * Scalar.RadiansPerDegree * Scalar.Sqrt(1.2 * (hertz[gyro] == 0 ? 256 : hertz[gyro]));
            _accelerometerNoise = 400e-6 * Scalar.StandardGravity * Scalar.Sqrt(1.2 * (hertz[accelerometer] == 0 ? 260 : hertz[accelerometer]));
        }

        /// <summary>One step of the internal 1 kHz.</summary>
        internal void Sense(double seconds)
        {
            Signal.Read(seconds, _values);
            if (!HasLowPass) return;
            _gyroFilter.Filter(_values, 0);
            _accelerometerFilter.Filter(_values, 3);
        }

        /// <summary>Writes the data registers: accelerometer, temperature, gyroscope, each big-endian.</summary>
        internal void Digitize(byte[] registers, int at, int gyroRange, int accelerometerRange, bool isMpu6050)
        {
            double perG = 16384 >> accelerometerRange, perDps = gyroRange == 0 ? 131 : gyroRange == 1 ? 65.5 : gyroRange == 2 ? 32.8 : 16.4;
            Axes(registers, at, 3, AccelerometerGain, AccelerometerOffset, _accelerometerNoise, perG / Scalar.StandardGravity);
            Put(registers, at + 6, (isMpu6050 ? (TemperatureCelsius - 36.53) * 340 : (TemperatureCelsius - 21) * 333.87) + 15 * Gaussian());
            Axes(registers, at + 8, 0, GyroGain, GyroOffset, _gyroNoise, perDps / Scalar.RadiansPerDegree);
        }

        private static void Put(byte[] registers, int at, double counts)
        {
            int clipped = counts < -32768 ? -32768 : counts > 32767 ? 32767 : (int)Scalar.Round(counts);
            registers[at] = (byte)(clipped >> 8);
            registers[at + 1] = (byte)clipped;
        }

        private void Axes(byte[] registers, int at, int first, in Vector3D gain, in Vector3D offset, double noise, double countsPerUnit)
        {
            noise *= Noise;
            Put(registers, at, (_values[first] * gain.X + offset.X + noise * Gaussian()) * countsPerUnit);
            Put(registers, at + 2, (_values[first + 1] * gain.Y + offset.Y + noise * Gaussian()) * countsPerUnit);
            Put(registers, at + 4, (_values[first + 2] * gain.Z + offset.Z + noise * Gaussian()) * countsPerUnit);
        }

        // The sum of the four bytes of a xorshift generator, scaled to unit variance. System.Random differs between the runtimes.
        private double Gaussian()
        {
            // Signed throughout: nanoCLR keeps a value unsigned through a cast to int.
            int r = _random;
            r ^= r << 13;
            r ^= r >> 17 & 0x7FFF;
            _random = r ^= r << 5;
            return ((r & 255) + (r >> 8 & 255) + (r >> 16 & 255) + (r >> 24 & 255) - 510) / 147.8;
        }
    }
}
