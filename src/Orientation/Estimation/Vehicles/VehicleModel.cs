namespace NanoOrientation
{
    /// <summary>
    /// What a kind of vehicle tells about its velocity. Each judges its own fit, and gives way when that is poor.
    /// </summary>
    internal abstract class VehicleModel
    {
        /// <summary>With less trust than this, a model's measurements are not worth their cost.</summary>
        protected const float UsefulTrust = 0.01f;

        /// <summary>From 1, while the motion fits the model, down towards 0.</summary>
        public float Trust = 1;

        public abstract Vehicle Kind { get; }

        /// <summary>How many times less <see cref="BoundedSpeed"/> should count, at full trust.</summary>
        public abstract float Looseness { get; }

        /// <summary>What the velocity's variance gains each second at full trust.</summary>
        public abstract float SpeedWalkVariance { get; }

        /// <summary>How long the vehicle keeps up a climb or a descent.</summary>
        public virtual float ClimbSeconds => Velocity.UsualClimbSeconds;

        /// <summary>The speed, in m/s, below which its speed sensor shows little but wind and its own offset.</summary>
        public virtual float SlowestSpeed => 0;

        /// <summary>Null for the general vehicle, which has no model.</summary>
        public static VehicleModel? Create(Vehicle kind) =>
            kind switch
            {
                Vehicle.Multirotor => new RotorDrag(),
                Vehicle.Wheeled => new WheelContact(),
                Vehicle.Wing => new WingFlow(),
                _ => null,
            };

        /// <summary>Forgets how well the motion fitted, and sets the variances of the model's own states.</summary>
        public abstract void Start(ErrorFilter filter);

        /// <summary>
        /// Says how well the velocity is known when nothing has been seen of it: at the start, or after a rest.
        /// </summary>
        public abstract void DoubtVelocity(InertialModel model, bool hasRested);

        /// <summary>Measures the errors by one interval of motion.</summary>
        public abstract void Observe(InertialModel model);

        /// <summary>Takes the errors found in the model's own three states.</summary>
        public abstract void Correct(float first, float second, float third);

        /// <summary>From up to two squared misfits, each over the one that halves the trust.</summary>
        protected static float TrustFor(float first, float second) => 1 / (1 + first * first + second * second);

        /// <summary>Adds a variance to the velocity along the body's x axis.</summary>
        protected static void DoubtForwardSpeed(InertialModel model, float variance)
        {
            EarthAxes body = model.Interval.Body;
            model.Filter.AddVariance(State.SpeedUp, body.UpX, body.EastX, body.NorthX, variance);
        }
    }
}
