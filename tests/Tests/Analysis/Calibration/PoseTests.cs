using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Analysis.Calibration;

public class PoseTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(200)]
    public void EachPoseIsFoundOnceAndNoTurnIsTakenForOneOrForATremor(double hertz) =>
        Assert.All(Enumerable.Range(0, 5), seed =>
        {
            Hand hand = Hand.FollowingThePlan(seed).Spin(90, seconds: 6).Rest();
            StillPoses poses = StillPoses.Find(hand.Carry(new GeneratedChip(seed), hertz));
            Assert.Equal(16, poses.Still.Count);
            Assert.All(poses.Still.Zip(PosePlan.Ups), pair =>
                Assert.True(PosePlan.IsNear(pair.First.Gravity, pair.Second))
            );
            Assert.Empty(poses.Shaken);
        });

    [Fact]
    public void NoPoseOfThePlanPassesForAnother()
    {
        Assert.Equal(15, PosePlan.Ups.Count);
        Vector3D[] different = [.. PosePlan.Ups.SkipLast(1)];
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 2000).Select(_ => random.Noise(1)), force =>
            Assert.InRange(different.Count(up => PosePlan.IsNear(force, up)), 0, 1)
        );
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void ASecondOfSamplesTellsRestFromShakingFromTurning(double hertz)
    {
        string Judge(Motion motion)
        {
            List<SensorSample> samples = GeneratedChip.WithinDataSheet(1).Record(motion, 1, hertz);
            return Steadiness.Judge(samples).ToString();
        }

        Assert.Equal("Still", Judge(Motion.Still(Angles(20, 30, 0))));
        Assert.Equal("Shaking", Judge(new Motion(t => Angles(0.2 * Math.Sin(20 * t), 0, 0))));
        Assert.Equal("Shaking", Judge(new Motion(_ => Rotation.Identity, t => Vector3D.UnitX * Math.Sin(20 * t))));
        Assert.Equal("Moving", Judge(new Motion(t => Angles(10 * t, 0, 0))));
        Assert.Equal("Moving", Judge(new Motion(t => Angles(0, 0, 10 * Motion.Ramp(t, 0, 1)))));
    }
}
