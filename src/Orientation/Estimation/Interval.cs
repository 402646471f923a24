namespace NanoOrientation
{
    /// <summary>The time from one correction to the next, as means over it.</summary>
    internal sealed class Interval
    {
        // Past this many radians in an interval, its two ends say little about the attitudes between them.
        private const float BlurringTurn = 2.7f;

        /// <summary>The attitude at the end, and the mean attitude, in the sensor's axes.</summary>
        public readonly EarthAxes End = new(),
            Sensor = new();

        /// <summary>The mean attitude in the body's axes: x forward, y left and z top.</summary>
        public EarthAxes Body;

        /// <summary>What the integrator summed over it.</summary>
        public MotionSums Sums = new();

        /// <summary>Its length, and the length of one sample.</summary>
        public float Seconds,
            StepSeconds;

        /// <summary>The corrected rate in the sensor's axes, and the mean of its squared length.</summary>
        public float RateX,
            RateY,
            RateZ,
            RateSquared;

        /// <summary>
        /// From 1 for an interval whose mean attitude tells how it turned, towards 0 for a blurred one.
        /// </summary>
        public float Sharpness = 1;

        /// <summary>The accelerometer's reading, in the sensor's axes.</summary>
        public float ForceX,
            ForceY,
            ForceZ;

        /// <summary>From the sensor's axes to the body's; null if they are the same.</summary>
        private EarthAxes? _mounting;

        public Interval() => Body = Sensor;

        public float ForceSquared => ForceX * ForceX + ForceY * ForceY + ForceZ * ForceZ;

        /// <summary>How much the rate varied about its mean: the variance, summed over the axes.</summary>
        public float RateVariance
        {
            get
            {
                float variance = RateSquared - RateX * RateX - RateY * RateY - RateZ * RateZ;
                return variance < 0 ? 0 : variance;
            }
        }

        public void SetMounting(in Rotation mounting)
        {
            bool isTurned = mounting._x != 0 || mounting._y != 0 || mounting._z != 0;
            _mounting = isTurned ? new EarthAxes() : null;
            _mounting?.Set((float)mounting.W, (float)mounting._x, (float)mounting._y, (float)mounting._z);
            Body = isTurned ? new EarthAxes() : Sensor;
        }

        /// <summary>Ends the interval at the integrator's attitude, and starts the integrator on the next.</summary>
        public void Close(GyroIntegrator integrator)
        {
            MotionSums sums = integrator.Motion;
            (integrator.Motion = Sums).Clear();
            Sums = sums;
            StepSeconds = integrator._lastStep;
            float perSecond = 1 / (Seconds = sums.Seconds),
                perHalfTurn = 2 * perSecond;
            RateX = sums.HalfTurnX * perHalfTurn;
            RateY = sums.HalfTurnY * perHalfTurn;
            RateZ = sums.HalfTurnZ * perHalfTurn;
            RateSquared = sums.RateSquared * perSecond;
            float blur = sums.RateSquared * sums.Seconds / (BlurringTurn * BlurringTurn);
            Sharpness = 1 / (1 + blur * blur);
            ForceX = sums.SensorX * perSecond;
            ForceY = sums.SensorY * perSecond;
            ForceZ = sums.SensorZ * perSecond;
            End.Advance(integrator, Sensor);
            if (_mounting != null)
                Body.SetTurned(Sensor, _mounting);
        }

        /// <summary>
        /// Turns a vector from the sensor's axes to the body's. Only for a mounting that is some turn.
        /// </summary>
        public void ToBody(float x, float y, float z, out float forward, out float left, out float top) =>
            _mounting!.Multiply(x, y, z, out forward, out left, out top);

        /// <summary>The part of a vector in the sensor's axes that lies along the body's x axis.</summary>
        public float Forward(float x, float y, float z) => _mounting == null ? x : _mounting.East(x, y, z);

        public float Left(float x, float y, float z) => _mounting == null ? y : _mounting.North(x, y, z);

        public float Top(float x, float y, float z) => _mounting == null ? z : _mounting.Up(x, y, z);
    }
}
