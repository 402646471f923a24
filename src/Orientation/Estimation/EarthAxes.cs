namespace NanoOrientation
{
    /// <summary>The earth's axes in the sensor's coordinates: the rows of the attitude's matrix.</summary>
    internal sealed class EarthAxes
    {
        public float EastX = 1, EastY, EastZ, NorthX, NorthY = 1, NorthZ, UpX, UpY, UpZ = 1;

        /// <summary>Rotation.ToMatrix, unrolled.</summary>
        public void Read(GyroIntegrator integrator)
        {
            float w = (float)integrator.RebuildW(), x = (float)integrator._x, y = (float)integrator._y, z = (float)integrator._z;
            float x2 = x + x, y2 = y + y, z2 = z + z;
            EastX = 1 - y2 * y - z2 * z;
            EastY = x2 * y - z2 * w;
            EastZ = x2 * z + y2 * w;
            NorthX = x2 * y + z2 * w;
            NorthY = 1 - x2 * x - z2 * z;
            NorthZ = y2 * z - x2 * w;
            UpX = x2 * z - y2 * w;
            UpY = y2 * z + x2 * w;
            UpZ = 1 - x2 * x - y2 * y;
        }

        public float East(float x, float y, float z) => EastX * x + EastY * y + EastZ * z;

        public float North(float x, float y, float z) => NorthX * x + NorthY * y + NorthZ * z;

        public float Up(float x, float y, float z) => UpX * x + UpY * y + UpZ * z;

        /// <summary>How far a motion turned about the vertical, had the attitude been this one throughout.</summary>
        public float VerticalTurn(MotionSums motion) => 2 * (UpX * motion.HalfTurnX + UpY * motion.HalfTurnY + UpZ * motion.HalfTurnZ);
    }
}
