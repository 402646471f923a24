namespace NanoOrientation.Simulator
{
    /// <summary>
    /// The analogue half of a simulated chip: from a signal to counts, with a real part's errors.
    /// </summary>
    public sealed class SensingElement
    {
        // What a low-pass that is off lets through.
        private const double OpenHertz = 256;

        // The thermometer moves in steps of this many counts. With this many steps of noise it repeats half the time,
        // as a real one does.
        private const double ThermometerStep = 16,
            ThermometerNoise = 0.47;

        private readonly double[] _values = new double[6];
        private readonly Dice _dice;
        private double _gyroNoiseDensity,
            _accelerometerNoiseDensity;

        internal SensingElement(ISignal signal, int seed)
        {
            Signal = signal;
            _dice = new Dice(seed);

            // An MPU6050's. The accelerometer's is below the data sheet's 400 µg, so that whole frames repeat as often
            // as a real chip's do.
            SetNoiseDensities(degreesPerSecond: 0.005, microG: 220);
        }

        public ISignal Signal { get; set; }

        /// <summary>In rad/s. The default is that of a real MPU6050 on a desk.</summary>
        public Vector3D GyroOffset { get; set; } = new Vector3D(4.53, 0.05, 1.12) * Scalar.RadiansPerDegree;

        public Vector3D GyroGain { get; set; } = new(1, 1, 1);

        /// <summary>In m/s².</summary>
        public Vector3D AccelerometerOffset { get; set; }

        public Vector3D AccelerometerGain { get; set; } = new(1, 1, 1);

        /// <summary>How much of the next axis each of the accelerometer's picks up: x of y, y of z, z of x.</summary>
        public Vector3D AccelerometerCrossAxis { get; set; }

        /// <summary>A multiple of the usual noise. The thermometer's noise stays.</summary>
        public double Noise { get; set; } = 1;

        public double TemperatureCelsius { get; set; } = 25;

        /// <summary>
        /// False reads the signal only at the sampling instants: quicker, and right for a recording that was filtered
        /// already.
        /// </summary>
        public bool HasLowPass { get; set; } = true;

        internal ChipLowPass GyroFilter { get; } = new();

        internal ChipLowPass AccelerometerFilter { get; } = new();

        internal static int Clip(double counts, int lowest, int highest) =>
            counts < lowest ? lowest
            : counts > highest ? highest
            : (int)Scalar.Round(counts);

        /// <summary>For each root of a hertz.</summary>
        internal void SetNoiseDensities(double degreesPerSecond, double microG)
        {
            _gyroNoiseDensity = degreesPerSecond * Scalar.RadiansPerDegree;
            _accelerometerNoiseDensity = microG * 1e-6 * Scalar.StandardGravity;
        }

        /// <summary>
        /// One internal step. The noise goes through the low-pass too, so successive samples share it.
        /// </summary>
        internal void Sense(double seconds)
        {
            Signal.Read(seconds, _values);
            AddNoise(0, _gyroNoiseDensity, GyroFilter);
            AddNoise(3, _accelerometerNoiseDensity, AccelerometerFilter);
            if (!HasLowPass)
                return;
            GyroFilter.Filter(_values, 0);
            AccelerometerFilter.Filter(_values, 3);
        }

        /// <summary>Writes three counts of the gyroscope and three of the accelerometer.</summary>
        internal void Digitize(int[] counts, double perDps, double perG, int lowest, int highest)
        {
            double[] v = _values;
            Vector3D gain = GyroGain,
                offset = GyroOffset,
                cross = AccelerometerCrossAxis;
            double scale = perDps / Scalar.RadiansPerDegree;
            counts[0] = Clip((v[0] * gain.X + offset.X) * scale, lowest, highest);
            counts[1] = Clip((v[1] * gain.Y + offset.Y) * scale, lowest, highest);
            counts[2] = Clip((v[2] * gain.Z + offset.Z) * scale, lowest, highest);

            gain = AccelerometerGain;
            offset = AccelerometerOffset;
            scale = perG / Scalar.StandardGravity;
            counts[3] = Clip((v[3] * gain.X + v[4] * cross.X + offset.X) * scale, lowest, highest);
            counts[4] = Clip((v[4] * gain.Y + v[5] * cross.Y + offset.Y) * scale, lowest, highest);
            counts[5] = Clip((v[5] * gain.Z + v[3] * cross.Z + offset.Z) * scale, lowest, highest);
        }

        /// <summary>Adds the thermometer's steps and noise to its true counts.</summary>
        internal int Thermometer(double counts) =>
            Clip(
                ThermometerStep * Scalar.Round(counts / ThermometerStep + ThermometerNoise * _dice.Gaussian()),
                -32768,
                32767
            );

        // White up to half the internal rate; or, with no low-pass to follow, as much as one would have left.
        private void AddNoise(int first, double density, ChipLowPass filter)
        {
            bool isOpen = filter.Hertz == 0;
            double bandwidth = HasLowPass && !isOpen ? filter.HalfTheRate : 1.2 * (isOpen ? OpenHertz : filter.Hertz),
                deviation = Noise * density * Scalar.Sqrt(bandwidth);
            for (int i = first; i < first + 3; i++)
                _values[i] += deviation * _dice.Gaussian();
        }
    }
}
