namespace NanoOrientation
{
    /// <summary>
    /// Counts the quarter turns that the body's nose makes about the vertical, which takes no arctangent.
    /// </summary>
    internal sealed class TurnCounter
    {
        private const float QuarterTurn = (float)(Scalar.Pi / 2);

        // The body's x axis in the sensor's coordinates.
        private float _noseX = 1,
            _noseY,
            _noseZ;
        private int _quarters;

        /// <summary>The total yaw at the last update, to within an eighth of a turn.</summary>
        public double RoughRadians => (_quarters + 0.5) * (Scalar.Pi / 2);

        public void SetNose(in Vector3D nose)
        {
            _noseX = (float)nose._x;
            _noseY = (float)nose._y;
            _noseZ = (float)nose._z;
        }

        public void Reset() => _quarters = 0;

        /// <summary>The nose's angle from east, wrapped.</summary>
        public double Yaw(EarthAxes axes) =>
            Scalar.Atan2(axes.North(_noseX, _noseY, _noseZ), axes.East(_noseX, _noseY, _noseZ));

        /// <summary>
        /// The quadrant gives the count but for whole turns; the turn about the vertical since the last update settles
        /// those.
        /// </summary>
        public void Update(EarthAxes axes, MotionSums motion)
        {
            float x = _noseX,
                y = _noseY,
                z = _noseZ;
            bool isWest = axes.EastX * x + axes.EastY * y + axes.EastZ * z < 0;
            int quadrant =
                axes.NorthX * x + axes.NorthY * y + axes.NorthZ * z < 0 ? (isWest ? 2 : 3) : (isWest ? 1 : 0);
            if (motion.RateSquared * motion.Seconds < 1 && quadrant == (_quarters & 3))
                return;

            int change = (quadrant - _quarters) & 3;
            float expected = axes.VerticalTurn(motion) / QuarterTurn;
            _quarters += change + 4 * (int)Scalar.Round((expected - change) / 4);
        }
    }
}
