namespace NanoOrientation.Simulator
{
    /// <summary>
    /// A balancing robot in its plane of motion: a body on one axle, driven by two geared DC motors through wheels that
    /// do not slip. A hand holds it still until the motors first get power. It is the signal of the sensor on it.
    /// </summary>
    public sealed class TwoWheeledRobot : ISignal
    {
        // In metres, from the axle.
        private const double WheelRadius = 0.033,
            SensorHeight = 0.05,
            PushHeight = 0.12,
            RadiusOfGyration = 0.06;

        // The wheels' mass with their inertia counted in, in kg, and the rotors' inertia at the wheels, in kg m².
        private const double WheelMass = 0.09,
            RotorInertia = 6e-4;

        // Both motors at the wheels, at 12 V: N m at a stall, rad/s without load (330 rpm), and N m of gear friction.
        private const double StallTorque = 0.7,
            FreeSpeed = 34.5,
            FrictionTorque = 0.02;

        // The body rests on the floor at this pitch.
        private const double LyingRadians = 1.4;

        // The sensor is read later than it senses, so two seconds of its signal are kept.
        private const double Step = 0.00025;
        private const int KeptSteps = 8192;

        private readonly double[] _signal = new double[3 * KeptSteps];
        private long _steps;
        private double _pitchRate,
            _pushNewtons,
            _pushUntil;
        private bool _isHeld = true;

        public double BodyKilograms { get; set; } = 0.8;

        /// <summary>How far the centre of mass is above the axle, in metres.</summary>
        public double MassHeight { get; set; } = 0.08;

        /// <summary>The battery's voltage as a share of 12 V.</summary>
        public double Supply { get; set; } = 1;

        /// <summary>How far the sensor leans forwards when the robot is in balance.</summary>
        public double SensorPitchRadians { get; set; }

        /// <summary>The true lean, positive forwards.</summary>
        public double PitchRadians { get; private set; }

        public double Meters { get; private set; }

        public double MetersPerSecond { get; private set; }

        /// <summary>What the motors were last given, from -1 to 1.</summary>
        public double Power { get; private set; }

        /// <summary>Sets the motors' power from a time on. Times never go back.</summary>
        public void Drive(double seconds, double power)
        {
            AdvanceTo(seconds);
            Power = Require.Between(power, -1, 1, nameof(power));
            _isHeld &= power == 0;
        }

        /// <summary>Pushes the top of the body forwards, from now on for a while.</summary>
        public void Push(double newtons, double forSeconds)
        {
            _pushNewtons = newtons;
            _pushUntil = _steps * Step + forSeconds;
        }

        public void Read(double seconds, double[] values)
        {
            AdvanceTo(seconds);
            int at = 3 * (int)((long)(seconds / Step) % KeptSteps);
            values[0] = values[2] = values[4] = 0;
            values[1] = _signal[at];
            values[3] = _signal[at + 1];
            values[5] = _signal[at + 2];
        }

        private void AdvanceTo(double seconds)
        {
            for (long last = (long)(seconds / Step); _steps <= last; _steps++)
            {
                double acceleration = 0,
                    pitchAcceleration = 0;
                if (_isHeld || Scalar.Abs(PitchRadians) >= LyingRadians)
                    MetersPerSecond = _pitchRate = 0;
                else
                    Accelerate(out acceleration, out pitchAcceleration);
                Sense(acceleration, pitchAcceleration);

                MetersPerSecond += acceleration * Step;
                _pitchRate += pitchAcceleration * Step;
                Meters += MetersPerSecond * Step;
                PitchRadians += _pitchRate * Step;
            }
        }

        // Lagrange's equations for the distance and the pitch: [a b; b c] times their accelerations is (force, moment).
        private void Accelerate(out double acceleration, out double pitchAcceleration)
        {
            Scalar.SinCos(PitchRadians, out double sine, out double cosine);
            double lever = BodyKilograms * MassHeight,
                torque = MotorTorque(MetersPerSecond / WheelRadius - _pitchRate),
                push = _steps * Step < _pushUntil ? _pushNewtons : 0;
            double a = BodyKilograms + WheelMass + RotorInertia / (WheelRadius * WheelRadius),
                b = lever * cosine - RotorInertia / WheelRadius,
                c = BodyKilograms * RadiusOfGyration * RadiusOfGyration + lever * MassHeight + RotorInertia;
            double force = torque / WheelRadius + lever * sine * _pitchRate * _pitchRate + push,
                moment = lever * Scalar.StandardGravity * sine - torque + push * PushHeight * cosine;
            acceleration = (c * force - b * moment) / (a * c - b * b);
            pitchAcceleration = (a * moment - b * force) / (a * c - b * b);
        }

        // The torque falls with the shaft's speed, and the friction turns round within 0.2 rad/s of a standstill.
        private double MotorTorque(double speed) =>
            StallTorque * (Power * Supply - speed / FreeSpeed) - FrictionTorque * speed / (Scalar.Abs(speed) + 0.2);

        private void Sense(double acceleration, double pitchAcceleration)
        {
            Scalar.SinCos(PitchRadians, out double sine, out double cosine);
            double inwards = _pitchRate * _pitchRate;
            double forwards = acceleration + SensorHeight * (pitchAcceleration * cosine - inwards * sine),
                up = Scalar.StandardGravity - SensorHeight * (pitchAcceleration * sine + inwards * cosine);

            Scalar.SinCos(PitchRadians + SensorPitchRadians, out sine, out cosine);
            int at = 3 * (int)(_steps % KeptSteps);
            _signal[at] = _pitchRate;
            _signal[at + 1] = forwards * cosine - up * sine;
            _signal[at + 2] = forwards * sine + up * cosine;
        }
    }
}
