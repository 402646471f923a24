using NanoOrientation;

namespace Interpreter
{
    /// <summary>The cost of the public rotation types, through their public members.</summary>
    internal static class RotationCosts
    {
        private const int Repeats = 200;

        public static void Run()
        {
            Rotation a = Rotation.CreateFromRotationVector(new Vector3D(0.3, -0.2, 0.9)),
                b = a.Pow(0.3);
            Matrix3x3 m = a.ToMatrix(),
                n = b.ToMatrix();
            Quaternion q = a.ToQuaternion(),
                inverse = q.Conjugate(),
                pure = new(0, 1, 2, 3);
            Vector3D v = new(1, 2, 3);

            Meter.Start();
            for (int i = 0; i < Repeats; i++)
                _ = a * b;
            Meter.Stop("compose-rotations", Repeats);
            Meter.Start();
            for (int i = 0; i < Repeats; i++)
                _ = m * n;
            Meter.Stop("compose-matrices", Repeats);
            Meter.Start();
            for (int i = 0; i < Repeats; i++)
                m.Transform(v);
            Meter.Stop("rotate-by-ready-matrix", Repeats);
            Meter.Start();
            for (int i = 0; i < Repeats; i++)
                a.ToMatrix().Transform(v);
            Meter.Stop("rotate-by-new-matrix", Repeats);
            Meter.Start();
            for (int i = 0; i < Repeats; i++)
                a.Rotate(v);
            Meter.Stop("rotate-directly", Repeats);
            Meter.Start();
            for (int i = 0; i < Repeats; i++)
                _ = q * pure * inverse;
            Meter.Stop("rotate-by-two-products", Repeats);
            for (int count = 1; count <= 16; count *= 2)
            {
                var coordinates = new double[3 * count];
                Meter.Start();
                for (int i = 0; i < Repeats; i++)
                    a.RotateAll(coordinates);
                Meter.Stop("rotate-all-" + count.ToString(), Repeats);
            }
        }
    }
}
