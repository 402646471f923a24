namespace NanoOrientation
{
    /// <summary>
    /// A unit quaternion that is changed in place. On nanoCLR each <see cref="Rotation"/> would be a new heap object.
    /// </summary>
    internal sealed class MutableRotation
    {
        public double W = 1,
            X,
            Y,
            Z;

        public void Set(double w, double x, double y, double z)
        {
            W = w;
            X = x;
            Y = y;
            Z = z;
        }

        /// <summary>Becomes the shortest turn that makes a vector point up, which leaves the heading alone.</summary>
        public void SetLevelling(double east, double north, double up)
        {
            double w = up + Scalar.Sqrt(east * east + north * north + up * up),
                length = Scalar.Sqrt(w * w + east * east + north * north);
            if (1e-6 < length)
                Set(w / length, north / length, -east / length, 0);
            else if (up < 0)
                Set(0, 1, 0, 0);
            else
                Set(1, 0, 0, 0);
        }

        /// <summary>Becomes this turn followed by another, given as a unit quaternion.</summary>
        public void Then(double a, double b, double c, double d)
        {
            double w = W,
                x = X,
                y = Y,
                z = Z;
            W = a * w - b * x - c * y - d * z;
            X = a * x + b * w + c * z - d * y;
            Y = a * y - b * z + c * w + d * x;
            Z = a * z + b * y - c * x + d * w;
        }

        /// <summary>
        /// Becomes this turn followed by a small one, given as a rotation vector. The Cayley map needs no root.
        /// </summary>
        public void ThenSmall(double x, double y, double z)
        {
            double scale = 8 / (16 + x * x + y * y + z * z);
            Then(4 * scale - 1, x * scale, y * scale, z * scale);
        }

        /// <summary>Becomes this turn followed by one about the vertical.</summary>
        public void ThenAboutUp(double radians)
        {
            Scalar.SinCos(radians / 2, out double sine, out double cosine);
            Then(cosine, 0, 0, sine);
        }

        /// <summary>Rotation.Rotate, unrolled: v + 2 u x (u x v + w v).</summary>
        public void Rotate(ref float east, ref float north, ref float up)
        {
            float w = (float)W,
                ux = (float)X,
                uy = (float)Y,
                uz = (float)Z;
            float x = east,
                y = north,
                z = up;
            float tx = uy * z - uz * y + w * x,
                ty = uz * x - ux * z + w * y,
                tz = ux * y - uy * x + w * z;
            east = x + 2 * (uy * tz - uz * ty);
            north = y + 2 * (uz * tx - ux * tz);
            up = z + 2 * (ux * ty - uy * tx);
        }
    }
}
