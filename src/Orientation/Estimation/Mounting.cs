namespace NanoOrientation
{
    /// <summary>One of the sensor's axes, as printed on the module, with a direction.</summary>
    public enum SensorAxis
    {
        /// <summary>Along the X arrow.</summary>
        PlusX,

        /// <summary>Against the X arrow.</summary>
        MinusX,

        /// <summary>Along the Y arrow.</summary>
        PlusY,

        /// <summary>Against the Y arrow.</summary>
        MinusY,

        /// <summary>Out of the top of the chip.</summary>
        PlusZ,

        /// <summary>Out of the back of the module.</summary>
        MinusZ,
    }

    /// <summary>The 24 square ways to fix a sensor to a body, for <see cref="EstimatorSettings.Mounting"/>.</summary>
    public static class Mounting
    {
        /// <summary>
        /// The rotation from sensor to body coordinates, given which of the sensor's axes points where on the body.
        /// </summary>
        /// <exception cref="System.ArgumentException">
        /// An axis is used twice, or the three are a mirror image.
        /// </exception>
        public static Rotation CreateFromAxes(SensorAxis forward, SensorAxis left, SensorAxis up)
        {
            Vector3D f = Direction(forward, nameof(forward)),
                l = Direction(left, nameof(left)),
                u = Direction(up, nameof(up));
            var matrix = new Matrix3x3(f.X, f.Y, f.Z, l.X, l.Y, l.Z, u.X, u.Y, u.Z);
            if (matrix.Determinant == 0)
                throw Require.Invalid("Mounting", "must use each of X, Y and Z once");
            if (matrix.Determinant < 0)
                throw Require.Invalid(
                    "Mounting",
                    "is mirrored, which no turn of the sensor can be: one of the three signs is wrong"
                );
            return Rotation.CreateFromMatrix(matrix);
        }

        private static Vector3D Direction(SensorAxis axis, string name)
        {
            int code = (int)axis;
            Require.Between(code, 0, 5, name);
            return (
                    code < 2 ? Vector3D.UnitX
                    : code < 4 ? Vector3D.UnitY
                    : Vector3D.UnitZ
                ) * (code % 2 == 0 ? 1 : -1);
        }
    }
}
