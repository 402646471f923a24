using CsCheck;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

/// <summary>What users of other filters report.</summary>
public class ReportedCaseTests
{
    [Theory]
    [InlineData(1, 0, 0, 1)]
    [InlineData(-1, 0, 0, 1)]
    [InlineData(0.5, 0, 0, 1)]
    [InlineData(12, 0, 0, 1)]
    [InlineData(1, 1, 0, 0)]
    [InlineData(1, 0, 1, 3)]
    public void ASteadyTurnAfterARestIsNotLearnedAsOffset(double rate, double x, double y, double z)
    {
        var flight = new Flight(t => About(new Vector3D(x, y, z), rate * Math.Clamp(t - 5, 0, 60))).RunTo(64);
        Assert.False(flight.Estimator.Status.HasFlag(AttitudeStatus.AtRest));
        flight.RunTo(70);
        Assert.InRange(flight.Error, 0, 2);
        Assert.InRange(flight.OffsetError, 0, 0.05);
        Assert.True(flight.Estimator.Status.HasFlag(AttitudeStatus.AtRest));
    }

    [Fact]
    public void AWarmingOffsetIsTrackedAtRest()
    {
        var flight = new Flight(_ => Angles(10, 5, 0))
        {
            Offset = t => new Vector3D(3, -2, 1) * Degree + new Vector3D(1, 1, 1) * (0.5 * Degree * t / 300),
        };
        flight.RunTo(3).RunTo(300, () => Assert.InRange(flight.Error, 0, 0.5));
        Assert.InRange(flight.OffsetError, 0, 0.05);
    }

    [Fact]
    public void ShakenAtBootThenStillGivesTheOffset() =>
        Gen.Select(AnyRotation, Vectors, Gen.Int[1, 10])
            .ForAll(
                sample =>
                {
                    (Rotation pose, Vector3D offset, int hertz) = sample;
                    double Shake(double t, double phase) =>
                        Math.Sin(2 * Math.PI * hertz * t + phase) * (1 - Motion.Ramp(t, 2.8, 3));
                    var flight = new Flight(t =>
                        Angles(15 * Shake(t, 0), 10 * Shake(1.1 * t, 1), 20 * Shake(t, 2)) * pose
                    )
                    {
                        Offset = _ => offset * (20 * Degree / 3),
                        Acceleration = t => new Vector3D(Shake(t, 1), Shake(t, 2.5), Shake(t, 4)) * 12,
                    };
                    flight.RunTo(6);
                    Assert.InRange(flight.OffsetError, 0, 0.05);
                    Assert.InRange(flight.TiltError, 0, 1);
                },
                40
            );

    [Fact]
    public void BootedInAnyPoseItIsRightWhenReady() =>
        Gen.Select(AnyRotation, Vectors)
            .ForAll(
                sample =>
                {
                    var flight = new Flight(_ => sample.Item1) { Offset = _ => sample.Item2 * (20 * Degree / 3) };
                    while (!flight.Estimator.IsReady && flight.Seconds < 2.1)
                        flight.RunTo(flight.Seconds + 0.005);
                    Assert.True(flight.Estimator.IsReady);
                    Assert.InRange(flight.TiltError, 0, 0.3);
                    if (Math.Abs(sample.Item1.ToEulerAngles().PitchDegrees) < 85)
                        Assert.Equal(0, flight.Estimator.YawRadians / Degree, 0.01);
                },
                200
            );

    [Theory]
    [InlineData(20, -20, 20)]
    [InlineData(0, 0, 0)]
    public void TheOffsetIsLearnedWithoutEverResting(double x, double y, double z)
    {
        var flight = new Flight(Tumble)
        {
            Offset = _ => new Vector3D(x, y, z) * Degree,
            Acceleration = t => new Vector3D(Math.Cos(3 * t), Math.Cos(4 * t), 0),
        };
        flight
            .RunTo(30, () =>
                Assert.True(
                    !flight.Estimator.IsReady || flight.TiltError < 3,
                    $"ready too soon, at {flight.Seconds} s, {flight.TiltError} degrees off"
                )
            )
            .RunTo(60);
        Assert.True(flight.Estimator.IsReady);
        Assert.InRange(flight.OffsetError, 0, 0.2);
        Assert.InRange(flight.TiltError, 0, 0.7);
    }

    [Fact]
    public void ARollInFreeFallReadsRight()
    {
        var flight = new Flight(t => Angles(90 * Motion.Ramp(t, 3.2, 4.2), 0, 0))
        {
            Acceleration = t => new Vector3D(0, 0, t < 3 ? 0 : -G),
        };
        Assert.InRange(flight.RunTo(6).Error, 0, 0.2);
    }

    [Theory]
    [InlineData(true, 180)]
    [InlineData(true, 400)]
    [InlineData(false, 180)]
    public void AfterClippingTiltReturnsAndTheHeadingIsKept(bool isRangeKnown, double roll)
    {
        const double Range = 250 * Degree;
        var flight = new Flight(
            t => Angles(roll * Motion.Ramp(t, 6, 6.6), 0, 70 * Motion.Ramp(t, 3, 5)),
            isRangeKnown ? new() { GyroRangeRadiansPerSecond = Range } : null
        )
        {
            Gyro = rate => new Vector3D(Math.Clamp(rate.X, -Range, Range), rate.Y, rate.Z),
        };
        Assert.False(flight.RunTo(6).Estimator.Status.HasFlag(AttitudeStatus.Clipped));
        Assert.Equal(isRangeKnown, flight.RunTo(6.6).Estimator.Status.HasFlag(AttitudeStatus.Clipped));
        Assert.InRange(flight.TiltError, 20, 180);
        Assert.InRange(flight.RunTo(11).TiltError, 0, 0.5);
        Assert.Equal(70, flight.Estimator.YawRadians / Degree, 3.0);
        Assert.Equal(AttitudeStatus.Ready | AttitudeStatus.AtRest, flight.Estimator.Status);
        Assert.InRange(flight.OffsetError, 0, 0.05);
    }

    // 200 Hz is the worst: sampled at 200 Hz it looks like a steady tilt, and only the chip's low-pass stands in the
    // way.
    [Theory]
    [InlineData(80)]
    [InlineData(133)]
    [InlineData(199.9)]
    [InlineData(200)]
    [InlineData(201)]
    [InlineData(300)]
    public void MotorVibrationLeavesTiltAlone(double hertz)
    {
        foreach (double phase in new[] { 0, 1.0, 2.0 })
        {
            var motion = new Motion(
                t => Angles(10 * Math.Sin(t) * Motion.Ramp(t, 3, 4), 0, 0),
                t =>
                    new Vector3D(0.8, 0.6, 0)
                    * (2 * G * Math.Sin(2 * Math.PI * hertz * t + phase) * Motion.Ramp(t, 3, 4))
            );
            Assert.All(new Rig(motion).Run(30).Frames.Where(frame => frame.TimeSeconds > 3), frame =>
                Assert.InRange(TiltDegrees(motion.Attitude(frame.TimeSeconds), frame.Attitude), 0, 2)
            );
        }
    }

    [Fact]
    public void AnOffsetThatJumpsIsFoundAgain()
    {
        var flight = new Flight(_ => default)
        {
            Offset = t => new Vector3D(t < 10 ? 1 : 4, 0, t < 10 ? 1 : -2) * Degree,
        }.RunTo(15);
        Assert.InRange(flight.OffsetError, 0, 0.05);
        Assert.InRange(flight.TiltError, 0, 0.3);
    }

    [Fact]
    public void BootedOnATurntableItRecoversOrCanBeTold()
    {
        static Flight Turntable() => new(t => Angles(0, 0, 10 * Math.Min(t, 10)));
        Assert.InRange(Turntable().RunTo(140).OffsetError, 0, 0.05);

        Flight told = Turntable();
        told.Estimator.IsLearningSuspended = true;
        Near(default, told.RunTo(10).Estimator.GyroOffset, 0);
        Assert.False(told.Estimator.Status.HasFlag(AttitudeStatus.AtRest));
        told.Estimator.IsLearningSuspended = false;
        Assert.InRange(told.RunTo(13).OffsetError, 0, 0.05);
    }
}
