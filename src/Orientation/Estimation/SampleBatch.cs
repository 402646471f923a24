using NanoOrientation.Tracking;

namespace NanoOrientation
{
    /// <summary>
    /// A reusable buffer of evenly spaced gyroscope and accelerometer samples, in the sensor's axes.
    /// On nanoCLR a batch costs far less than its samples would one by one.
    /// </summary>
    public sealed class SampleBatch
    {
        /// <summary>Numbers for each sample: three rates, then three accelerations.</summary>
        internal const int Stride = 6;

        private const float LargestRateSquared = Plausible.LargestRate * Plausible.LargestRate;
        internal const float LargestAccelerationSquared = Plausible.LargestAcceleration * Plausible.LargestAcceleration;

        internal readonly float[] _values;
        internal int _count;
        internal float _stepSeconds,
            _gapSeconds;

        /// <summary>Some of the values stand in for bad readings.</summary>
        internal bool _isDamaged;

        /// <summary>Where a driver writes its slower measurements, if the batch's owner wants them.</summary>
        internal SensorReport? _report;

        private float _heldX,
            _heldY,
            _heldZ;

        /// <summary>Creates an empty batch with room for this many samples.</summary>
        public SampleBatch(int capacity)
        {
            Require.Between(capacity, 1, 1000000, nameof(capacity));
            _values = new float[capacity * Stride];
        }

        /// <summary>The most samples it can hold.</summary>
        public int Capacity => _values.Length / Stride;

        /// <summary>The samples it holds.</summary>
        public int Count => _count;

        /// <summary>
        /// The time from each sample to the next. A sample's rate is taken to hold over the step that it ends.
        /// </summary>
        public float StepSeconds
        {
            get => _stepSeconds;
            set => _stepSeconds = value;
        }

        /// <summary>Time for which samples were lost just before this batch; normally zero.</summary>
        public float GapSeconds
        {
            get => _gapSeconds;
            set => _gapSeconds = value;
        }

        /// <summary>Empties the batch and forgets its gap. The step is kept.</summary>
        public void Clear()
        {
            _count = 0;
            _gapSeconds = 0;
            _isDamaged = false;
        }

        /// <summary>Appends a sample: rates in rad/s, then accelerations in m/s².</summary>
        /// <remarks>
        /// A reading that is NaN, infinite or beyond any sensor is no error. The last good rate stands in for one bad
        /// one, zero for anything else, and the estimator reports <see cref="AttitudeStatus.Gap"/>.
        /// </remarks>
        /// <exception cref="System.InvalidOperationException">The batch is full.</exception>
        public void Add(
            float rateX,
            float rateY,
            float rateZ,
            float accelerationX,
            float accelerationY,
            float accelerationZ
        )
        {
            float[] values = _values;
            int i = _count * Stride;
            if (i == values.Length)
                throw new System.InvalidOperationException(
                    "The batch is full: call Clear, or create it with more capacity."
                );
            _count++;

            if (rateX * rateX + rateY * rateY + rateZ * rateZ < LargestRateSquared)
            {
                values[i] = _heldX = rateX;
                values[i + 1] = _heldY = rateY;
                values[i + 2] = _heldZ = rateZ;
            }
            else
            {
                values[i] = _heldX;
                values[i + 1] = _heldY;
                values[i + 2] = _heldZ;
                _heldX = _heldY = _heldZ = 0;
                _isDamaged = true;
            }

            if (
                accelerationX * accelerationX + accelerationY * accelerationY + accelerationZ * accelerationZ
                < LargestAccelerationSquared
            )
            {
                values[i + 3] = accelerationX;
                values[i + 4] = accelerationY;
                values[i + 5] = accelerationZ;
            }
            else
            {
                values[i + 3] = values[i + 4] = values[i + 5] = 0;
                _isDamaged = true;
            }
        }

        /// <summary>The gyroscope reading of one sample, in rad/s.</summary>
        public Vector3D GetAngularRate(int index) => Read(index, 0);

        /// <summary>The accelerometer reading of one sample, in m/s².</summary>
        public Vector3D GetAcceleration(int index) => Read(index, 3);

        /// <summary>Sets the rate that stands in if the next one is bad.</summary>
        internal void Hold(float rateX, float rateY, float rateZ)
        {
            _heldX = rateX;
            _heldY = rateY;
            _heldZ = rateZ;
        }

        private Vector3D Read(int index, int offset)
        {
            Require.Between(index, 0, _count - 1, nameof(index));
            int i = index * Stride + offset;
            return new Vector3D(_values[i], _values[i + 1], _values[i + 2]);
        }
    }
}
