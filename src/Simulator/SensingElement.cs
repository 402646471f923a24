namespace NanoOrientation.Simulator
{
    /// <summary>
    /// The analogue half of the simulated chip: from a signal to seven 16-bit counts, with a real part's errors.
    /// </summary>
    public sealed class SensingElement
    {
        // For each root of a hertz. The gyroscope's is the data sheet's. The accelerometer's is below its 400 µg, so
        // that whole frames repeat as often as a real chip's do.
        private const double GyroNoiseDensity = 0.005 * Scalar.RadiansPerDegree,
            AccelerometerNoiseDensity = 220e-6 * Scalar.StandardGravity;

        private const double RootOfHalfTheRate = 22.36;

        // The thermometer moves in steps of this many counts. With this many steps of noise it repeats half the time,
        // as a real one does.
        private const double ThermometerStep = 16,
            ThermometerNoise = 0.47;

        private readonly double[] _values = new double[6];
        private readonly ChipLowPass _gyroFilter = new(),
            _accelerometerFilter = new();
        private double _gyroHertz,
            _accelerometerHertz;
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

        /// <summary>A multiple of the usual noise. The thermometer's noise stays.</summary>
        public double Noise { get; set; } = 1;

        public double TemperatureCelsius { get; set; } = 25;

        /// <summary>
        /// False reads the signal only at the sampling instants: quicker, and right for a recording that was filtered
        /// already.
        /// </summary>
        public bool HasLowPass { get; set; } = true;

        /// <summary>Takes the two low-pass settings, 0 to 7.</summary>
        internal void Tune(int gyro, int accelerometer, bool isMpu6050)
        {
            double[] hertz = { 0, 188, 98, 42, 20, 10, 5, 0 };
            double[] delays = isMpu6050
                ? new[] { 0, 1.9, 2.8, 4.8, 8.3, 13.4, 18.6, 0 }
                : new[] { 0, 2.9, 3.9, 5.9, 9.9, 17.85, 33.48, 0 };
            _gyroFilter.Tune(hertz[gyro], delays[gyro]);
            _accelerometerFilter.Tune(hertz[accelerometer], delays[accelerometer]);

            _gyroHertz = hertz[gyro] == 0 ? 256 : hertz[gyro];
            _accelerometerHertz = hertz[accelerometer] == 0 ? 260 : hertz[accelerometer];
        }

        /// <summary>
        /// One step of the internal 1 kHz. The noise goes through the low-pass too, so successive samples share it.
        /// </summary>
        internal void Sense(double seconds)
        {
            Signal.Read(seconds, _values);
            AddNoise(0, GyroNoiseDensity, _gyroHertz);
            AddNoise(3, AccelerometerNoiseDensity, _accelerometerHertz);
            if (!HasLowPass)
                return;
            _gyroFilter.Filter(_values, 0);
            _accelerometerFilter.Filter(_values, 3);
        }

        /// <summary>Writes the data registers: accelerometer, temperature, gyroscope, each big-endian.</summary>
        internal void Digitize(byte[] registers, int at, int gyroRange, int accelerometerRange, bool isMpu6050)
        {
            double perG = 16384 >> accelerometerRange,
                perDps = gyroRange == 0 ? 131
                : gyroRange == 1 ? 65.5
                : gyroRange == 2 ? 32.8
                : 16.4;
            Axes(registers, at, 3, AccelerometerGain, AccelerometerOffset, perG / Scalar.StandardGravity);
            double temperature = isMpu6050 ? (TemperatureCelsius - 36.53) * 340 : (TemperatureCelsius - 21) * 333.87;
            Put(
                registers,
                at + 6,
                ThermometerStep * Scalar.Round(temperature / ThermometerStep + ThermometerNoise * Gaussian())
            );
            Axes(registers, at + 8, 0, GyroGain, GyroOffset, perDps / Scalar.RadiansPerDegree);
        }

        private static void Put(byte[] registers, int at, double counts)
        {
            int clipped =
                counts < -32768 ? -32768
                : counts > 32767 ? 32767
                : (int)Scalar.Round(counts);
            registers[at] = (byte)(clipped >> 8);
            registers[at + 1] = (byte)clipped;
        }

        // White up to half the internal rate; or, with no low-pass to follow, as much as one would have left.
        private void AddNoise(int first, double density, double hertz)
        {
            bool isFiltered = HasLowPass && hertz < 200;
            double deviation = Noise * density * (isFiltered ? RootOfHalfTheRate : Scalar.Sqrt(1.2 * hertz));
            for (int i = first; i < first + 3; i++)
                _values[i] += deviation * Gaussian();
        }

        private void Axes(
            byte[] registers,
            int at,
            int first,
            in Vector3D gain,
            in Vector3D offset,
            double countsPerUnit
        )
        {
            Put(registers, at, (_values[first] * gain.X + offset.X) * countsPerUnit);
            Put(registers, at + 2, (_values[first + 1] * gain.Y + offset.Y) * countsPerUnit);
            Put(registers, at + 4, (_values[first + 2] * gain.Z + offset.Z) * countsPerUnit);
        }

        // The sum of the four bytes of a xorshift generator, scaled to unit variance. System.Random differs between the
        // runtimes.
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
