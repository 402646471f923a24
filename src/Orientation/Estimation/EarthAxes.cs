namespace NanoOrientation
{
    /// <summary>The earth's axes in the sensor's or the body's coordinates: the rows of an attitude's matrix.</summary>
    internal sealed class EarthAxes
    {
        public float EastX = 1,
            EastY,
            EastZ,
            NorthX,
            NorthY = 1,
            NorthZ,
            UpX,
            UpY,
            UpZ = 1;

        public void Read(GyroIntegrator integrator) =>
            Set((float)integrator.RebuildW(), (float)integrator._x, (float)integrator._y, (float)integrator._z);

        /// <summary>Rotation.ToMatrix, unrolled.</summary>
        public void Set(float w, float x, float y, float z)
        {
            float x2 = x + x,
                y2 = y + y,
                z2 = z + z;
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

        /// <summary>
        /// Moves on to the integrator's attitude, and leaves the mean of the old and the new in another.
        /// </summary>
        public void Advance(GyroIntegrator integrator, EarthAxes mean)
        {
            float a = EastX,
                b = EastY,
                c = EastZ,
                d = NorthX,
                e = NorthY,
                f = NorthZ,
                g = UpX,
                h = UpY,
                i = UpZ;
            Read(integrator);
            mean.EastX = (a + EastX) * 0.5f;
            mean.EastY = (b + EastY) * 0.5f;
            mean.EastZ = (c + EastZ) * 0.5f;
            mean.NorthX = (d + NorthX) * 0.5f;
            mean.NorthY = (e + NorthY) * 0.5f;
            mean.NorthZ = (f + NorthZ) * 0.5f;
            mean.UpX = (g + UpX) * 0.5f;
            mean.UpY = (h + UpY) * 0.5f;
            mean.UpZ = (i + UpZ) * 0.5f;
        }

        /// <summary>Follows a turn of the attitude about the earth's axes.</summary>
        public void Follow(MutableRotation turn)
        {
            turn.Rotate(ref EastX, ref NorthX, ref UpX);
            turn.Rotate(ref EastY, ref NorthY, ref UpY);
            turn.Rotate(ref EastZ, ref NorthZ, ref UpZ);
        }

        /// <summary>Becomes other axes, each multiplied by a matrix.</summary>
        public void SetTurned(EarthAxes axes, EarthAxes matrix)
        {
            matrix.Multiply(axes.EastX, axes.EastY, axes.EastZ, out EastX, out EastY, out EastZ);
            matrix.Multiply(axes.NorthX, axes.NorthY, axes.NorthZ, out NorthX, out NorthY, out NorthZ);
            matrix.Multiply(axes.UpX, axes.UpY, axes.UpZ, out UpX, out UpY, out UpZ);
        }

        public float East(float x, float y, float z) => EastX * x + EastY * y + EastZ * z;

        public float North(float x, float y, float z) => NorthX * x + NorthY * y + NorthZ * z;

        public float Up(float x, float y, float z) => UpX * x + UpY * y + UpZ * z;

        /// <summary>How far a motion turned about the vertical, had the attitude been this one throughout.</summary>
        public float VerticalTurn(MotionSums motion) =>
            2 * (UpX * motion.HalfTurnX + UpY * motion.HalfTurnY + UpZ * motion.HalfTurnZ);

        public void Multiply(float x, float y, float z, out float east, out float north, out float up)
        {
            east = EastX * x + EastY * y + EastZ * z;
            north = NorthX * x + NorthY * y + NorthZ * z;
            up = UpX * x + UpY * y + UpZ * z;
        }
    }
}
