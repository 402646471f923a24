using CsCheck;
using static NanoOrientation.Tests.Rotations.QuaternionTests;
using Numerics = System.Numerics;

namespace NanoOrientation.Tests.Rotations;

public class RotationTests
{
    [Fact]
    public void DefaultValuesAreTheIdentity()
    {
        Near(Quaternion.Identity, default(Rotation).ToQuaternion(), 0);
        Near(Quaternion.Identity, default(CompactRotation).ToRotation().ToQuaternion(), 0);
    }

    [Fact]
    public void RotatingComposingAndSlerpAgreeWithSystemNumerics() =>
        Gen.Select(AnyRotation, AnyRotation, Vectors, Gen.Int[0, 100])
            .ForAll(sample =>
            {
                (Rotation a, Rotation b, Vector3D v, int percent) = sample;
                Numerics.Quaternion na = Theirs(a.ToQuaternion()),
                    nb = Theirs(b.ToQuaternion());
                Numerics.Vector3 turned = Numerics.Vector3.Transform(new((float)v.X, (float)v.Y, (float)v.Z), na);
                Near(new Vector3D(turned.X, turned.Y, turned.Z), a.Rotate(v), 1e-5);
                Near(Ours(na * nb), Rotation.Multiply(a, b).ToQuaternion(), 1e-6);
                Assert.Equal(DegreesBetween(a, b), a.AngleTo(b) / Degree, 1e-9);
                if (a.AngleTo(b) < 3.14)
                    Near(
                        Rotation.CreateFromQuaternion(Ours(Numerics.Quaternion.Slerp(na, nb, percent / 100f))),
                        Rotation.Slerp(a, b, percent / 100.0),
                        0.01
                    );
            });

    [Fact]
    public void TheMatrixIsRodriguesAndSystemNumericsTransposed() =>
        Gen.Select(Vectors, Numbers, AnyRotation)
            .ForAll(sample =>
            {
                (Vector3D axis, double angle, Rotation other) = sample;
                Rotation rotation = Rotation.CreateFromAxisAngle(axis, angle);
                Vector3D unit = axis.Normalized();
                Numerics.Matrix4x4 t = Numerics.Matrix4x4.CreateFromAxisAngle(
                    new((float)unit.X, (float)unit.Y, (float)unit.Z),
                    (float)angle
                );
                float[] expected = [t.M11, t.M21, t.M31, t.M12, t.M22, t.M32, t.M13, t.M23, t.M33];
                foreach (
                    Matrix3x3 m in new[]
                    {
                        rotation.ToMatrix(),
                        Matrix3x3.CreateFromAxisAngle(axis, angle),
                        rotation.Inverse().ToMatrix().Transposed(),
                    }
                )
                {
                    Assert.All(expected.Zip([m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33]), pair =>
                        Assert.Equal(pair.First, pair.Second, 1e-5)
                    );
                    Assert.Equal(1, m.Determinant, 1e-12);
                }

                Near(
                    rotation * other,
                    Rotation.CreateFromMatrix(Matrix3x3.Multiply(rotation.ToMatrix(), other.ToMatrix()))
                );
            });

    [Fact]
    public void ManyVectorsTurnAsOneDoes() =>
        Gen.Select(AnyRotation, Vectors.Array[0, 5])
            .ForAll(sample =>
            {
                (Rotation rotation, Vector3D[] vectors) = sample;
                double[] all = [.. vectors.SelectMany(v => new[] { v.X, v.Y, v.Z })];
                rotation.RotateAll(all);
                for (int i = 0; i < vectors.Length; i++)
                {
                    Near(rotation.Rotate(vectors[i]), new Vector3D(all[3 * i], all[3 * i + 1], all[3 * i + 2]));
                    Near(rotation.Rotate(vectors[i]), rotation.ToMatrix().Transform(vectors[i]));
                }
            });

    [Fact]
    public void EveryFormComesBack() =>
        AnyRotation.ForAll(
            rotation =>
            {
                Near(rotation, Rotation.CreateFromAxisAngle(rotation.Axis, rotation.AngleRadians));
                Near(rotation, Rotation.CreateFromRotationVector(rotation.ToRotationVector()));
                Near(rotation, Rotation.CreateFromMatrix(rotation.ToMatrix()));
                Near(rotation, Rotation.CreateFromEulerAngles(rotation.ToEulerAngles()), 1e-6);
                Near(rotation, CompactRotation.CreateFromRotation(rotation).ToRotation(), 1e-5);
                Near(rotation, rotation.Pow(0.5) * rotation.Pow(0.5));
                Assert.InRange(rotation.ToRotationVector().Length, 0, Math.PI + 1e-12);
                Assert.Equal(Math.Abs(rotation.W), CompactRotation.CreateFromRotation(rotation).W, 1e-7);
            },
            3000
        );

    [Fact]
    public void EulerAnglesAreZThenYThenX() =>
        Gen.Select(Gen.Int[-179, 179], Gen.Int[-89, 89], Gen.Int[-179, 179])
            .ForAll(sample =>
            {
                (int roll, int pitch, int yaw) = sample;
                Rotation rotation =
                    About(Vector3D.UnitZ, yaw) * About(Vector3D.UnitY, pitch) * About(Vector3D.UnitX, roll);
                EulerAngles back = rotation.ToEulerAngles();
                Near(rotation, Angles(roll, pitch, yaw));
                Near(
                    new Vector3D(roll, pitch, yaw),
                    new Vector3D(back.RollDegrees, back.PitchDegrees, back.YawDegrees),
                    1e-9
                );
            });

    [Theory]
    [InlineData(90, 20)]
    [InlineData(-90, 80)]
    public void StraightUpOrDownAllTheTurnGoesToYaw(double pitch, double yaw)
    {
        EulerAngles angles = Angles(30, pitch, 50).ToEulerAngles();
        Near(
            new Vector3D(0, pitch, yaw),
            new Vector3D(angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees),
            1e-9
        );
    }

    [Fact]
    public void OneVectorTurnsToAnotherByTheLeastAngle() =>
        Gen.Select(Vectors, Vectors, Gen.OneOf(0, 1e-13, 1e-7, 1, 1e3), Gen.OneOf(1, -1))
            .ForAll(sample =>
            {
                (Vector3D from, Vector3D other, double share, int sign) = sample;
                Vector3D to = from * sign + other * share;
                if (to.Length < 0.01)
                    return;
                Rotation rotation = Rotation.CreateFromTwoVectors(from, to);
                Near(to.Normalized(), rotation.Rotate(from.Normalized()), 1e-8);
                Assert.Equal(
                    Math.Atan2(Vector3D.Cross(from, to).Length, Vector3D.Dot(from, to)),
                    rotation.AngleRadians,
                    1e-8
                );
            });

    [Fact]
    public void OtherFramesDescribeTheSameBody() =>
        Gen.Select(AnyRotation, Vectors)
            .ForAll(sample =>
            {
                (Rotation attitude, Vector3D body) = sample;
                Vector3D enu = attitude.Rotate(body),
                    ned = new(enu.Y, enu.X, -enu.Z),
                    nwu = new(enu.Y, -enu.X, enu.Z);
                Near(ned, EarthFrames.EnuToNed(attitude).Rotate(new Vector3D(body.X, -body.Y, -body.Z)));
                Near(nwu, EarthFrames.EnuToNwu(attitude).Rotate(body));
                Near(ned, EarthFrames.EnuToNed(enu));
                Near(nwu, EarthFrames.EnuToNwu(enu));
                Near(enu, EarthFrames.NedToEnu(ned));
                Near(enu, EarthFrames.NwuToEnu(nwu));
                Near(attitude, EarthFrames.NedToEnu(EarthFrames.EnuToNed(attitude)));
                Near(attitude, EarthFrames.NwuToEnu(EarthFrames.EnuToNwu(attitude)));
            });

    [Fact]
    public void ThreeNumbersRoundedPastOneAreAHalfTurn()
    {
        var stored = new CompactRotation(0.6, 0.8 + 1e-7, 0);
        Assert.Equal(0, stored.W);
        Near(About(new Vector3D(0.6, 0.8, 0), 180), stored.ToRotation(), 1e-4);
    }

    // Along an axis the other components are exactly zero, so picking the wrong one divides by zero.
    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(0, 1, 0)]
    [InlineData(0, 0, 1)]
    [InlineData(0, 0.6, 0.8)]
    [InlineData(0, 0.8, 0.6)]
    public void ExactHalfTurnsAreFound(double x, double y, double z)
    {
        var axis = new Vector3D(x, y, z);
        var halfTurn = new Quaternion(0, axis);
        Near(axis, halfTurn.PolarAxis);
        Near(About(axis, 180), Rotation.CreateFromMatrix(Rotation.CreateFromQuaternion(halfTurn).ToMatrix()));
        Near(-axis, Rotation.CreateFromTwoVectors(axis, -axis).Rotate(axis));
    }

    [Fact]
    public void AHalfTurnMadeOfManyProductsIsStoredAsOne() =>
        Vectors.ForAll(axis =>
        {
            Rotation step = About(axis, 180.0 / 20000),
                sum = default;
            for (int i = 0; i < 20000; i++)
                sum *= step;
            Near(About(axis, 180), CompactRotation.CreateFromRotation(sum).ToRotation(), 1e-5);
        });

    [Fact]
    public void BadArgumentsAreNamed()
    {
        static void Refused(string word, Action action) =>
            Assert.Contains(word, Assert.ThrowsAny<ArgumentException>(action).Message);
        Refused("axis", () => Rotation.CreateFromAxisAngle(default, 1));
        Refused("angleRadians", () => Rotation.CreateFromAxisAngle(Vector3D.UnitX, double.NaN));
        Refused("angleRadians", () => Matrix3x3.CreateFromAxisAngle(Vector3D.UnitX, double.NaN));
        Refused("radians", () => Rotation.CreateFromRotationVector(new Vector3D(double.NaN, 0, 0)));
        Refused("angles", () => Angles(0, double.PositiveInfinity, 0));
        Refused("angles", () => Angles(1e20, 0, 0));
        Refused("from", () => Rotation.CreateFromTwoVectors(default, Vector3D.UnitX));
        Refused("fraction", () => Rotation.Slerp(default, default, double.NaN));
        Refused("exponent", () => Rotation.Identity.Pow(double.NaN));
        Refused("mirrors", () => Rotation.CreateFromMatrix(new Matrix3x3(1, 0, 0, 0, 1, 0, 0, 0, -1)));
        Refused("stretches", () => Rotation.CreateFromMatrix(new Matrix3x3(1, 0, 0, 0, 1.05, 0, 0, 0, 1)));
        Refused("three numbers", () => Rotation.Identity.RotateAll(new double[4]));
        Refused("x*x", () => _ = new CompactRotation(1, 0.2, 0));
    }
}
