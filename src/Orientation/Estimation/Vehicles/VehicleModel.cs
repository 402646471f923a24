namespace NanoOrientation
{
    /// <summary>
    /// What a kind of vehicle tells about its velocity. Each judges its own fit, and gives way when that is poor.
    /// </summary>
    internal abstract class VehicleModel
    {
        /// <summary>With less trust than this, a model's measurements are not worth their cost.</summary>
        protected const float UsefulTrust = 0.01f;

        private const float LeastTrust = 1e-6f;

        /// <summary>From 1, while the motion fits the model, down towards 0. It is never 0.</summary>
        public float Trust = 1;

        public abstract Vehicle Kind { get; }

        /// <summary>How many times less <see cref="BoundedSpeed"/> should count, at full trust.</summary>
        public abstract float Looseness { get; }

        /// <summary>How long the vehicle keeps up a climb or a descent.</summary>
        public virtual float ClimbSeconds => Velocity.UsualClimbSeconds;

        /// <summary>Null for the general vehicle, which has no model.</summary>
        public static VehicleModel? Create(Vehicle kind) =>
            kind == Vehicle.Multirotor ? new RotorDrag()
            : kind == Vehicle.Wheeled ? new WheelContact()
            : null;

        /// <summary>
        /// What the velocity's variance gains each second at full trust, given the recent squared speed.
        /// </summary>
        public abstract float SpeedWalkVariance(float speedSquared);

        /// <summary>Forgets how well the motion fitted, and sets the variances of the model's own two states.</summary>
        public abstract void Start(ErrorFilter filter);

        /// <summary>
        /// Says how well the velocity is known when nothing has been seen of it: at the start, or after a rest.
        /// </summary>
        public abstract void DoubtVelocity(ErrorFilter filter, Interval interval, bool hasRested);

        /// <summary>Measures the errors by one interval of motion.</summary>
        public abstract void Observe(ErrorFilter filter, Interval interval, Velocity velocity);

        /// <summary>Takes the errors found in the model's own two states.</summary>
        public abstract void Correct(float first, float second);

        /// <summary>From up to two squared misfits, each over the one that halves the trust.</summary>
        protected static float TrustFor(float first, float second)
        {
            float trust = 1 / (1 + first * first + second * second);
            return trust < LeastTrust ? LeastTrust : trust;
        }

        protected static void WeighSpeedAlong(ErrorFilter filter, float east, float north, float up) =>
            filter.Weigh(State.SpeedUp, up, east, north);
    }
}
