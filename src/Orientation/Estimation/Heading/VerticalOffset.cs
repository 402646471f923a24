namespace NanoOrientation
{
    /// <summary>
    /// Guards the heading. While a body stays upright, nothing shows its gyroscope's errors about the vertical, and
    /// what a filter makes of them is the misfit of its models: it can spin a drone's heading to explain its circles
    /// away. So they are learned only from changes of pose at a low speed, and are held back from the integrator until
    /// those, or a rest, prove them. Until then the heading is the gyroscope's own.
    /// </summary>
    internal sealed class VerticalOffset
    {
        /// <summary>With an error below this, in rad/s, the offset counts as known.</summary>
        public const float KnownError = 0.3f * Degree;

        private const float Degree = Scalar.Degree;

        // The models leave this much rate unexplained: always, and for each m/s of lasting speed. Over the sine of the
        // changes of pose, that is the error of the vertical offset; beyond the third it counts as not shown.
        private const float UnmodelledRate = 0.14f * Degree,
            UnmodelledRatePerSpeed = 0.53f * Degree,
            ShownError = 0.7f * Degree;
        private const float PoseSeconds = 10;

        // No vehicle turns its force this far (as a mean squared sine). With that, a speed is more likely the filter's
        // own error.
        private const float TumblingPose = 0.29f;

        // The filter's estimate is also wrong by this many of its own deviations.
        private const float Overconfidence = 2.3f;

        // A first estimate is taken if it is this many times its error, or if it counts as known.
        private const float Significance = 1.2f;
        private const float Unknown = 1;

        // The heading drifts by an offset of the usual size until one is proven. Then it drifts by these shares of the
        // proof's error, and of the horizontal axes' wandering.
        private const float UsualOffset = 2.2f * Degree,
            ProvenShare = 0.31f,
            WanderShare = 0.25f;

        /// <summary>
        /// The recent mean of up in the sensor's axes. It is the shorter, the more the pose has changed.
        /// </summary>
        public float UpX,
            UpY,
            UpZ;

        /// <summary>Of the offset that the integrator has, in (rad/s)².</summary>
        public float Variance = Unknown;

        /// <summary>Whether the motion lately shows the errors about the vertical.</summary>
        public bool IsShown;

        /// <summary>
        /// From 0 for a body that keeps its pose, as a vehicle does, to 1 for one that is turned every way.
        /// </summary>
        public float Tumbling;

        /// <summary>Whether the latest interval changed the offset about the vertical.</summary>
        public bool WasRenewed;

        // The same mean for the accelerometer's direction. A drone that tilts to accelerate changes up, but not this.
        private float _forceX,
            _forceY,
            _forceZ,
            _speedSquared,
            _motionVariance;

        // The offset as it was last proven, or zero.
        private float _provenX,
            _provenY,
            _provenZ;

        public bool IsKnown => Variance < KnownError * KnownError;

        /// <summary>
        /// The variance of the heading's drift, in (rad/s)². An offset wanders about as far on each axis, so what the
        /// horizontal axes have learned since the last proof tells how far the vertical one may have moved.
        /// </summary>
        public float DriftVariance(GyroIntegrator gyro)
        {
            float x = gyro._offsetX - _provenX,
                y = gyro._offsetY - _provenY,
                z = gyro._offsetZ - _provenZ;
            float proven = Variance < Unknown ? ProvenShare * ProvenShare * Variance : UsualOffset * UsualOffset;
            return proven + WanderShare * WanderShare * (x * x + y * y + z * z);
        }

        /// <summary>Follows the pose through an interval, which ends at the given age.</summary>
        public void Watch(Interval interval, float age, float lastingSpeedSquared)
        {
            float weight = interval.Seconds / (age < PoseSeconds ? age : PoseSeconds);
            EarthAxes axes = interval.End;
            float x = UpX += (axes.UpX - UpX) * weight,
                y = UpY += (axes.UpY - UpY) * weight,
                z = UpZ += (axes.UpZ - UpZ) * weight;
            float steadiness = x * x + y * y + z * z;

            // The divisor is the force's length where that is near gravity.
            float squared = interval.ForceSquared,
                length = squared / (2 * Scalar.Gravity) + Scalar.Gravity / 2;
            length = (length + squared / length) / 2;
            x = _forceX += (interval.ForceX / length - _forceX) * weight;
            y = _forceY += (interval.ForceY / length - _forceY) * weight;
            z = _forceZ += (interval.ForceZ / length - _forceZ) * weight;
            float forceSteadiness = x * x + y * y + z * z;

            float poseChange = 1 - (steadiness < forceSteadiness ? forceSteadiness : steadiness);
            _speedSquared += (lastingSpeedSquared - _speedSquared) * weight;
            float upright = 1 - (Tumbling = poseChange < TumblingPose ? poseChange / TumblingPose : 1);
            float unmodelled =
                UnmodelledRate * UnmodelledRate
                + UnmodelledRatePerSpeed * UnmodelledRatePerSpeed * _speedSquared * upright * upright;
            IsShown = unmodelled < ShownError * ShownError * poseChange;
            WasRenewed = false;
            _motionVariance = IsShown ? unmodelled / poseChange : Unknown;
            if (Variance < Unknown)
                Variance += InertialModel.OffsetWalk * InertialModel.OffsetWalk * interval.Seconds;
        }

        /// <summary>Says how much of the offset's error to hold back, as a multiple of the mean up.</summary>
        /// <param name="filter">With the interval's measurements in it.</param>
        /// <param name="gyro">With the offset that the errors are relative to.</param>
        /// <param name="isMeasured">Whether a rest has just measured the offset.</param>
        public float Judge(ErrorFilter filter, GyroIntegrator gyro, bool isMeasured)
        {
            const int At = ErrorFilter.Errors + State.Offset;
            float[] rows = filter.Rows;
            float x = UpX,
                y = UpY,
                z = UpZ,
                lengthSquared = x * x + y * y + z * z + 1e-6f;
            float offsetX = gyro._offsetX + rows[At],
                offsetY = gyro._offsetY + rows[At + 1],
                offsetZ = gyro._offsetZ + rows[At + 2];
            float held =
                ((offsetX - _provenX) * x + (offsetY - _provenY) * y + (offsetZ - _provenZ) * z) / lengthSquared;
            if (!isMeasured && !IsShown)
                return held;

            float variance = filter.VarianceOf(State.Offset, x, y, z) / lengthSquared;
            if (!isMeasured)
            {
                variance = Overconfidence * Overconfidence * variance + _motionVariance;
                bool isSignificant = Significance * Significance * variance < held * held * lengthSquared;
                bool isWorthTaking = Variance < Unknown || variance < KnownError * KnownError || isSignificant;
                if (Variance <= variance || !isWorthTaking)
                    return held;
            }

            Prove(offsetX, offsetY, offsetZ, variance);
            return 0;
        }

        /// <summary>Takes an offset as proven, to this variance about the vertical.</summary>
        public void Prove(float x, float y, float z, float variance)
        {
            WasRenewed = true;
            Variance = variance;
            _provenX = x;
            _provenY = y;
            _provenZ = z;
        }
    }
}
