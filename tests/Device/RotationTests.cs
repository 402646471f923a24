using nanoFramework.TestFramework;
using NanoOrientation;
using NanoOrientation.FourD;

namespace DeviceTests
{
    [TestClass]
    public static class RotationTests
    {
        [TestMethod]
        public static void AThirdOfATurnAboutTheDiagonalCyclesTheAxes()
        {
            Rotation turn = Rotation.CreateFromAxisAngle(new Vector3D(1, 1, 1), 120 * Check.Degree);
            Check.Near(new Vector3D(3, 1, 2), turn.Rotate(new Vector3D(1, 2, 3)), 1e-12, "directly");
            double[] many = { 1, 2, 3 };
            turn.RotateAll(many);
            Check.Near(new Vector3D(3, 1, 2), new Vector3D(many[0], many[1], many[2]), 1e-12, "through the matrix");
            Check.Near(Rotation.Identity, turn * turn * turn, 1e-10, "three times");
        }

        [TestMethod]
        public static void ConversionsComeBack()
        {
            for (int pitch = -90; pitch <= 90; pitch += 45)
            {
                Rotation start = Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(180, pitch, -40));
                Check.Near(pitch, start.ToEulerAngles().PitchDegrees, 1e-9, "pitch");
                Check.Near(start, Rotation.CreateFromEulerAngles(start.ToEulerAngles()), 1e-9, "angles");
                Check.Near(start, Rotation.CreateFromMatrix(start.ToMatrix()), 1e-9, "matrix");
                Check.Near(start, Rotation.CreateFromRotationVector(start.ToRotationVector()), 1e-9, "rotation vector");
                Check.Near(start, CompactRotation.CreateFromRotation(start).ToRotation(), 1e-5, "three numbers");
                Check.Near(start, EarthFrames.NedToEnu(EarthFrames.EnuToNed(start)), 1e-9, "NED");
            }
        }

        [TestMethod]
        public static void TheAlgebraHasItsKnownValues()
        {
            var q = new Quaternion(1, -2, 3, 0.5);
            Check.Near(0, (q.Log().Exp() - q).Length, 1e-12, "exp log");
            Check.Near(0, (q.Sqrt() * q.Sqrt() - q).Length, 1e-12, "root");
            Check.Near(0, (q.Pow(-1) - q.Inverse()).Length, 1e-12, "inverse");
            Check.Near(2.718281828459045, Quaternion.Identity.Exp().W, 1e-14, "e");
            Check.Near(
                22.5,
                Rotation
                    .Slerp(Rotation.Identity, Rotation.CreateFromAxisAngle(Vector3D.UnitZ, 90 * Check.Degree), 0.25)
                    .AngleRadians / Check.Degree,
                1e-10,
                "slerp"
            );
        }

        [TestMethod]
        public static void ZerosHaveResultsOrClearErrors()
        {
            Check.Near(
                Rotation.Identity,
                Rotation.CreateFromRotationVector(Vector3D.Zero),
                1e-12,
                "no rotation vector"
            );
            Check.Near(Vector3D.Zero, Rotation.Identity.ToRotationVector(), 1e-12, "the identity's");
            Check.Near(
                -Vector3D.UnitZ,
                Rotation.CreateFromTwoVectors(Vector3D.UnitZ, -Vector3D.UnitZ).Rotate(Vector3D.UnitZ),
                1e-12,
                "opposites"
            );
            Check.Near(0, new CompactRotation(0.6, 0.8000001, 0).W, 1e-12, "w past the half turn");
            Check.Refuses(() => Vector3D.Zero.Normalized(), "a zero direction");
            Check.Refuses(() => Rotation.CreateFromQuaternion(new Quaternion(double.NaN, 0, 0, 0)), "a NaN quaternion");
            Check.Refuses(
                () => Rotation.CreateFromAxisAngle(Vector3D.UnitX, double.PositiveInfinity),
                "an infinite angle"
            );
            Check.Refuses(() => new EstimatorSettings().TiltTimeConstantSeconds = double.NaN, "a NaN setting");
            Check.Refuses(
                () => Mounting.CreateFromAxes(SensorAxis.PlusX, SensorAxis.PlusY, SensorAxis.MinusZ),
                "a mirrored mounting"
            );
        }

        [TestMethod]
        public static void RotationsOfFourSpaceComeBack()
        {
            Rotation4D turn = Rotation4D.CreateFromPlaneAngles(0.3, -1, 2, 0.5, 0.1, -0.7);
            Quaternion a = new(1, 2, 3, 4),
                b = new(0, -1, 1, 2),
                c = new(5, 0, 1, 0),
                point = new(-2, 1, 0.5, 3);
            turn.ToPlanes(out PlaneRotation first, out PlaneRotation second);
            Check.Near(
                0,
                (Rotation4D.CreateFromPlanes(first, second).Apply(point) - turn.Apply(point)).Length,
                1e-11,
                "planes"
            );
            Check.Near(
                0,
                (Rotation4D.CreateFromMatrix(turn.ToMatrix()).Apply(point) - turn.Apply(point)).Length,
                1e-11,
                "matrix"
            );
            Check.Near(
                0,
                (
                    Rotation4D.CreateFromTetrahedra(a, b, c, turn.Apply(a), turn.Apply(b), turn.Apply(c)).Apply(point)
                    - turn.Apply(point)
                ).Length,
                1e-11,
                "tetrahedra"
            );
            Check.Near(0, (Rotation4D.CreateFromTwoPoints(a, -a).Apply(a) + a).Length, 1e-11, "opposites");
            Check.Near(
                0,
                (Rotation4D.CreateFromTriangles(default, default, a, b).Apply(point) - point).Length,
                1e-11,
                "zeros"
            );
        }
    }
}
