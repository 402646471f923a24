namespace NanoOrientation.Simulator
{
    /// <summary>
    /// What all simulated magnetometers share: a field as a real module reads it, with other axes than the gyroscope's
    /// and iron nearby. Each chip adds its registers, and shares nothing with the driver.
    /// </summary>
    public abstract class SimulatedMagnetometer
    {
        private readonly SimulatedClock _clock;
        private readonly Dice _dice = new(7);
        private long _measuredAt;

        protected SimulatedMagnetometer(SimulatedClock clock, VectorAt field)
        {
            _clock = clock;
            Field = field;
        }

        /// <summary>The true field, in µT and the gyroscope's axes.</summary>
        public VectorAt Field { get; set; }

        /// <summary>
        /// Turns the true field into the chip's axes, with soft iron. The default is a quarter turn off.
        /// </summary>
        public Matrix3x3 Distortion { get; set; } = new(0.03, 1.06, -0.02, -0.95, -0.03, 0.04, 0.04, -0.02, 1.01);

        /// <summary>Added to the reading, in µT. Thousands stand for a magnet held against the chip.</summary>
        public Vector3D HardIron { get; set; } = new(18, -27, 9);

        public double NoiseMicrotesla { get; set; } = 0.25;

        /// <summary>While set, it keeps its settings but measures nothing new.</summary>
        public bool IsFrozen { get; set; }

        public abstract int Address { get; }

        internal byte[] Registers { get; } = new byte[256];

        /// <summary>Zero while it is idle.</summary>
        private protected abstract int PeriodMicroseconds { get; }

        /// <summary>Writes the corrections that undo <see cref="Distortion"/> and <see cref="HardIron"/>.</summary>
        public void Calibrate(SensorCalibration calibration)
        {
            // The inverse's rows are the cross products of the columns, over the determinant.
            Matrix3x3 m = Distortion;
            Vector3D a = m.Transform(Vector3D.UnitX),
                b = m.Transform(Vector3D.UnitY),
                c = m.Transform(Vector3D.UnitZ);
            Vector3D x = Vector3D.Cross(b, c) * (1 / m.Determinant),
                y = Vector3D.Cross(c, a) * (1 / m.Determinant),
                z = Vector3D.Cross(a, b) * (1 / m.Determinant);
            calibration.MagnetometerOffset = HardIron;
            calibration.MagnetometerMatrix = new Matrix3x3(x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z);
        }

        /// <summary>What power-on, a brown-out and a reset bit all do: it answers, but is idle.</summary>
        public void Reset()
        {
            System.Array.Clear(Registers, 0, Registers.Length);
            SetDefaults();
        }

        public void Read(int register, byte[] buffer, int count)
        {
            CatchUp();
            for (int i = 0; i < count; i++, register++)
            {
                buffer[i] = Registers[register & 255];
                AfterReading(register);
            }
        }

        public void Write(int register, byte value)
        {
            CatchUp();
            WriteRegister(register, value);
        }

        private protected abstract void SetDefaults();

        private protected abstract void WriteRegister(int register, byte value);

        private protected abstract void AfterReading(int register);

        /// <summary>Puts a measurement into the data registers. It is in µT, in right-handed axes.</summary>
        private protected abstract void Store(double x, double y, double z);

        /// <summary>
        /// Writes a 16-bit value, clipped. True if it was beyond the limit, where the chip says overflow.
        /// </summary>
        protected bool PutLittleEndian(int register, double counts, int limit)
        {
            int value = SensingElement.Clip(counts, -32768, 32767);
            Registers[register] = (byte)value;
            Registers[register + 1] = (byte)(value >> 8);
            return Scalar.Abs(counts) > limit;
        }

        // Only the newest measurement is ever seen, so only that one is made.
        private void CatchUp()
        {
            long now = _clock.Microseconds,
                period = PeriodMicroseconds;
            if (period == 0 || IsFrozen)
                _measuredAt = now;
            if (period == 0 || now - _measuredAt < period)
                return;

            _measuredAt = now - (now - _measuredAt) % period;
            Vector3D reading = Distortion.Transform(Field(_measuredAt / 1e6)) + HardIron;
            Store(reading.X + Noise(), reading.Y + Noise(), reading.Z + Noise());
        }

        private double Noise() => NoiseMicrotesla * _dice.Gaussian();
    }
}
