namespace NanoOrientation.Drivers
{
    /// <summary>What is asked of whichever chip is found: the user's settings, at the rate now in force.</summary>
    internal sealed class ChipSetup
    {
        public readonly GyroRange GyroRange;
        public readonly AccelerometerRange AccelerometerRange;
        public readonly bool RunUnknownChip,
            FindMagnetometer;
        public int MillisecondsPerSample;
        public LowPass LowPass;

        public ChipSetup(ImuSettings settings)
        {
            GyroRange = settings.GyroRange;
            AccelerometerRange = settings.AccelerometerRange;
            RunUnknownChip = settings.RunUnknownChip;
            FindMagnetometer = settings.FindMagnetometer;
            LowPass = settings.LowPass;
            SetRate(1000 / settings.SampleRateHertz);
        }

        public int FullScaleDps => 250 << (int)GyroRange;

        public int FullScaleG => 2 << (int)AccelerometerRange;

        public int LowPassHertz =>
            LowPass switch
            {
                LowPass.Hz188 => 188,
                LowPass.Hz98 => 98,
                LowPass.Hz42 => 42,
                LowPass.Hz20 => 20,
                LowPass.Hz10 => 10,
                _ => 5,
            };

        /// <summary>The index of the choice that is the smallest factor from a wanted value.</summary>
        public static int Nearest(int[] choices, double wanted)
        {
            int best = 0;
            for (int i = 1; i < choices.Length; i++)
            {
                if (Factor(choices[i], wanted) < Factor(choices[best], wanted))
                    best = i;
            }

            return best;
        }

        /// <summary>Also narrows the low-pass to half the rate.</summary>
        public void SetRate(int millisecondsPerSample)
        {
            MillisecondsPerSample = millisecondsPerSample;
            while (LowPass < LowPass.Hz5 && LowPassHertz > 500 / millisecondsPerSample)
                LowPass++;
        }

        private static double Factor(double a, double b) => a < b ? b / a : a / b;
    }
}
