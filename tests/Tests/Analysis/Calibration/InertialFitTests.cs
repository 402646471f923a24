using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Tests.Analysis.Calibration;

public class InertialFitTests
{
    private static void MeetsTheTargets(GeneratedChip chip, CalibrationResult result)
    {
        Assert.All(result.Fits, fit => Assert.True(fit.IsComplete, fit.Report));
        Assert.InRange(chip.TiltErrorDegrees(result.Calibration), 0, 0.3);
        Assert.InRange(chip.ScaleErrorPercent(result.Calibration), 0, 0.3);
        KeepsItsPromises(chip, result);
    }

    private static void KeepsItsPromises(GeneratedChip chip, CalibrationResult result)
    {
        Assert.InRange(chip.TiltErrorDegrees(result.Calibration), 0, result.Accelerometer.Accuracy!.Promised);
        if (result.Gyro.IsComplete)
            Assert.InRange(chip.ScaleErrorPercent(result.Calibration), 0, result.Gyro.Accuracy!.Promised);
    }

    private static bool IsIn((double Start, double End) turn, SensorSample sample) =>
        sample.Seconds > turn.Start && sample.Seconds < turn.End;

    [Theory]
    [InlineData(10, 40)]
    [InlineData(100, 8)]
    [InlineData(200, 8)]
    public void FifteenPosesMeetTheTargetsForAnyChipWithinTheDataSheet(double hertz, int chips) =>
        Assert.All(Enumerable.Range(0, chips), seed =>
        {
            GeneratedChip chip = GeneratedChip.WithinDataSheet(seed);
            CalibrationResult result = Calibrator.Run(Hand.FollowingThePlan(seed).Carry(chip, hertz));
            MeetsTheTargets(chip, result);
            Assert.InRange(result.Accelerometer.Accuracy!.Promised, 0, 0.3);
            Assert.DoesNotContain("Dropped", result.Gyro.Report);
            Assert.False(result.Calibration.HasMagnetometer);
        });

    [Fact]
    public void TheErrorsBeforeAreTheChipsOwn()
    {
        GeneratedChip chip = GeneratedChip.WithinDataSheet(2);
        CalibrationResult result = Calibrator.Run(Hand.FollowingThePlan(2).Carry(chip, 10));
        Assert.Equal(chip.TiltErrorDegrees(new()), result.Accelerometer.Accuracy!.Before, 0.2);
        Assert.Equal(chip.ScaleErrorPercent(new()), result.Gyro.Accuracy!.Before, 0.15);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(10)]
    public void FewerPosesPromiseOnlyWhatTheyShow(int poses) => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            GeneratedChip chip = GeneratedChip.WithinDataSheet(seed);
            CalibrationResult result = Calibrator.Run(Hand.FollowingThePlan(seed, poses).Carry(chip, 10));
            KeepsItsPromises(chip, result);
            if (poses == 6)
                Assert.Matches(
                    "only (. of the 6 cross-axis terms|offsets and scales), since the poses are too few",
                    result.Accelerometer.Report
                );
        });

    [Theory]
    [InlineData(6, "only offsets and scales, since too few turns")]
    [InlineData(15, "only 3 of the 6 cross-axis terms, since too few turns")]
    public void PosesWithoutTheirTurnsFitLess(int poses, string extent)
    {
        GeneratedChip chip = GeneratedChip.WithinDataSheet(1) with
        {
            Accelerometer = Algebra.Diagonal(new(1.03, 0.97, 1)) * Algebra.Symmetric(new(0.01, -0.01, 0.01)),
        };
        Hand hand = Hand.FollowingThePlan(1, poses);
        CalibrationResult result = Calibrator.Run(
            hand.Carry(chip, 10).FindAll(s => !hand.Turns.Any(turn => IsIn(turn, s)))
        );
        Assert.Contains(extent, result.Accelerometer.Report);
        Assert.False(result.Gyro.IsAccepted);
        KeepsItsPromises(chip, result);
    }

    [Theory]
    [InlineData(350, "Dropped 1 turn that disagreed with the rest: the one about the vertical")]
    [InlineData(-363, "Dropped 1 turn that disagreed with the rest: the one about the vertical")]
    [InlineData(360, "14 turns known from gravity and 1 about the vertical")]
    public void ASpinCountsOnlyIfItWasExact(double degrees, string report)
    {
        GeneratedChip chip = GeneratedChip.WithinDataSheet(3);
        CalibrationResult result = Calibrator.Run(
            Hand.FollowingThePlan(3).Spin(degrees).Rest().Carry(chip, 10),
            new(TurnDegrees: 360)
        );
        Assert.Contains(report, result.Gyro.Report);
        MeetsTheTargets(chip, result);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(10)]
    public void ASensorThatIsRightAlreadyIsNotMadeWrong(int poses) => Assert.All(Enumerable.Range(0, 30), seed =>
        {
            GeneratedChip flawed = GeneratedChip.WithinDataSheet(seed);
            GeneratedChip trueTilt = new GeneratedChip(seed) with
            {
                GyroGain = flawed.GyroGain,
                GyroCross = flawed.GyroCross,
            };
            GeneratedChip trueScale = flawed with { GyroGain = new(1, 1, 1) };
            SensorCalibration Fit(GeneratedChip chip) =>
                Calibrator.Run(Hand.FollowingThePlan(seed, poses).Carry(chip, 10)).Calibration;

            Assert.InRange(trueTilt.TiltErrorDegrees(Fit(trueTilt)) - trueTilt.TiltErrorDegrees(new()), -90, 0.3);
            Assert.InRange(trueScale.ScaleErrorPercent(Fit(trueScale)) - trueScale.ScaleErrorPercent(new()), -90, 0.5);
        });

    [Fact]
    public void SpinsThatNothingProvesCorrectNothingEvenIfTheyAgree()
    {
        Hand hand = new Hand(0).Rest().Spin(1035, seconds: 12).Rest().Spin(-1035, seconds: 12).Rest();
        CalibrationResult result = Calibrator.Run(hand.Carry(new GeneratedChip(0), 50));
        Assert.False(result.IsAnyAccepted);
        Assert.Contains("reads 1035 deg, and nothing proves that it was 1080", result.Gyro.Report);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(360.0)]
    public void TheMagnetometerShowsWhetherASpinWasWhole(double? vouchedFor)
    {
        GeneratedChip chip = new GeneratedChip(0).WithMagnetometer(Matrix3x3.Identity) with
        {
            GyroGain = new(1, 1, 1.02),
        };
        CalibrationResult Fit(double degrees) =>
            Calibrator.Run(new Hand(0).Rest().Spin(degrees, seconds: 8).Rest().Carry(chip, 50), new(vouchedFor));

        Assert.Equal(1 / 1.02, Fit(720).Calibration.GyroScale.Z, 0.002);
        Assert.False(Fit(688).Gyro.IsAccepted);

        // The soft iron makes the field's circle an ellipse, so the angle is a rough one.
        Assert.Matches(@"the magnetometer shows that it was about (2[4-9]|3\d) deg off 720", Fit(688).Gyro.Report);
    }

    [Theory]
    [InlineData(4.1)]
    [InlineData(-4.6)]
    public void AClonesLargeOffsetIsFittedWithAWarning(double offset)
    {
        GeneratedChip chip = GeneratedChip.WithinDataSheet(1) with { AccelerometerOffset = new(0.3, -1.2, offset) };
        CalibrationResult result = Calibrator.Run(Hand.FollowingThePlan(1).Carry(chip, 10));
        MeetsTheTargets(chip, result);
        Assert.Contains("far outside the data sheet", result.Accelerometer.Report);
    }

    [Fact]
    public void TwoSpinsThatDisagreeDecideNothing()
    {
        Hand hand = new Hand(0).Rest().Spin(360).Rest().Spin(349).Rest();
        Assert.False(Calibrator.Run(hand.Carry(new GeneratedChip(0), 50), new(TurnDegrees: 360)).IsAnyAccepted);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(1, 7, 11)]
    public void TurnsThatTheGyroMisreadAreDropped(params int[] spoilt) => Assert.All(Enumerable.Range(0, 25), seed =>
        {
            GeneratedChip chip = GeneratedChip.WithinDataSheet(seed);
            Hand hand = Hand.FollowingThePlan(seed);
            SensorSample Spoil(SensorSample s) =>
                spoilt.Any(i => IsIn(hand.Turns[i], s))
                    ? s with
                    {
                        Rate = chip.GyroOffset + (s.Rate - chip.GyroOffset) * 0.93,
                    }
                    : s;
            CalibrationResult result = Calibrator.Run(hand.Carry(chip, 10).ConvertAll(Spoil));
            Assert.Contains($"Dropped {spoilt.Length} turn", result.Gyro.Report);
            MeetsTheTargets(chip, result);
        });

    [Theory]
    [InlineData(2, 2)]
    [InlineData(1, -1)]
    public void AGyroInAnotherUnitOrAxesIsRefusedAndLeavesTheAccelerometerAlone(double gain, double gainOfZ)
    {
        var chip = new GeneratedChip(0)
        {
            GyroGain = new(gain, gain, gainOfZ),
            AccelerometerOffset = new(0.3, 0, -0.5),
        };
        CalibrationResult result = Calibrator.Run(Hand.FollowingThePlan(0).Carry(chip, 10));
        Assert.StartsWith("Gyroscope: refused", result.Gyro.Report);
        Assert.InRange(chip.TiltErrorDegrees(result.Calibration), 0, 0.1);
    }

    [Theory]
    [InlineData("flag")]
    [InlineData("long step")]
    [InlineData("clock")]
    public void AnUnplugLosesOneTurnAndNoPose(string sign)
    {
        GeneratedChip chip = GeneratedChip.WithinDataSheet(4);
        Hand hand = Hand.FollowingThePlan(4);
        (double start, double end) = hand.Turns[6];
        List<SensorSample> before = hand.Carry(chip, 10).FindAll(s => s.Seconds < start + 0.3);
        GeneratedChip replugged = chip with { GyroOffset = chip.GyroOffset + new Vector3D(3, -2, 4) * Degree };
        List<SensorSample> after = hand.Carry(replugged, 10).FindAll(s => s.Seconds > end);
        double shift = sign switch
        {
            "flag" => before[^1].Seconds + 0.1 - after[0].Seconds,
            "clock" => -after[0].Seconds,
            _ => 5,
        };
        after = after.ConvertAll(s => s with { Seconds = s.Seconds + shift });
        after[0] = after[0] with { HasRestarted = sign == "flag" };

        CalibrationResult result = Calibrator.Run([.. before, .. after]);
        Assert.Contains("15 poses", result.Accelerometer.Report);
        Assert.Contains("13 turns known", result.Gyro.Report);
        Assert.DoesNotContain("Dropped", result.Gyro.Report);
        MeetsTheTargets(chip, result);
    }

    [Fact]
    public void ALostLineCostsItsTurnButNotItsPose()
    {
        Hand hand = Hand.FollowingThePlan(5);
        List<SensorSample> samples = hand.Carry(GeneratedChip.WithinDataSheet(5), 10);
        samples.RemoveAt(samples.FindIndex(s => s.Seconds > hand.Turns[2].Start + 0.5));
        samples.RemoveAt(samples.FindIndex(s => s.Seconds > hand.Turns[8].End + 1.2));
        CalibrationResult result = Calibrator.Run(samples);
        Assert.Contains("15 poses", result.Accelerometer.Report);
        Assert.Contains("13 turns known", result.Gyro.Report);
        Assert.DoesNotContain("Dropped", result.Gyro.Report);
    }

    [Fact]
    public void NoSamplesGiveNoFit() => Assert.False(Calibrator.Run([], new(ExpectsMagnetometer: true)).IsAnyAccepted);

    [Fact]
    public void ATremorIsCalledThat()
    {
        Hand hand = new Hand(0).Tremble();
        foreach (Vector3D up in PosePlan.Ups.Take(6).Skip(1))
            hand.TurnTo(up).Tremble();
        string report = Calibrator.Run(hand.Carry(GeneratedChip.WithinDataSheet(0), 100)).Accelerometer.Report;
        Assert.Contains("It shook in 6 poses", report);
        Assert.Contains("put it down", report);
        Assert.DoesNotContain("Missing", report);
    }
}
