using Accuracy;
using nietras.SeparatedValues;

namespace NanoOrientation.Tests.Estimation;

/// <summary>The cases in ../shared/cases/trust, each against its truth.</summary>
public class TrustCaseTests
{
    private sealed record Row(double Seconds, double Tilt, double Heading, double HeadingBound, AttitudeStatus Status);

    [SkippableTheory]
    [InlineData("plane-loop", Vehicle.General, 3, 8)]
    [InlineData("plane-loop", Vehicle.Wing, 3, 8)]
    [InlineData("drone-power-loop", Vehicle.General, 3, 8)]
    [InlineData("drone-power-loop", Vehicle.Multirotor, 3, 8)]
    [InlineData("balancer-knock", Vehicle.General, 25, 2)]
    [InlineData("balancer-knock", Vehicle.Wheeled, 25, 2)]
    [InlineData("balancer-stall", Vehicle.General, 20, 2)]
    [InlineData("drone-gap-braking", Vehicle.Multirotor, 3, 9)]
    public void TheTiltStaysWithinItsLimit(string name, Vehicle vehicle, double from, double degrees) =>
        Assert.InRange(Replay(name, vehicle).Where(row => row.Seconds >= from).Max(row => row.Tilt), 0, degrees);

    [SkippableFact]
    public void KnowingThatAPotholeClippedDoesLittleHarm()
    {
        static double Worst(double rangeDps) =>
            Replay("car-pothole-in-bend", rangeDps: rangeDps).Where(row => row.Seconds > 20.1).Max(row => row.Tilt);
        Assert.InRange(Worst(250), 0, Worst(2000) + 1);
    }

    [SkippableFact]
    public void AStallSetsTheGapFlag() =>
        Assert.Contains(Replay("balancer-stall"), row => row.Status.HasFlag(AttitudeStatus.Gap));

    [SkippableFact]
    public void IndoorsTheHeadingIsNearAndCovered()
    {
        Row[] rows = Replay("robot-indoors");
        Assert.InRange(Math.Sqrt(rows.Average(row => row.Heading * row.Heading)), 0, 15);
        Assert.InRange(rows.Count(row => Math.Abs(row.Heading) < row.HeadingBound), 0.92 * rows.Length, rows.Length);
    }

    [SkippableTheory]
    [InlineData("parked-after-warming", 30)]
    [InlineData("noisy-desk", 1)]
    [InlineData("slow-turntable", 10)]
    public void RestIsFoundAndTheHeadingHolds(string name, double degrees)
    {
        Row[] rows = Replay(name);
        Assert.InRange(rows[50..].Max(row => Math.Abs(row.Heading)), 0, degrees);
        Assert.InRange(rows[^800..].Count(row => row.Status.HasFlag(AttitudeStatus.AtRest)), 760, 800);
    }

    private static Row[] Replay(string name, Vehicle vehicle = Vehicle.General, double rangeDps = 250)
    {
        static double[][] Read(string file)
        {
            using SepReader reader = Sep.New(',').Reader().FromFile(Paths.Shared("../cases/trust/" + file));
            return [.. reader.Enumerate(row => row[..].Parse<double>().ToArray())];
        }

        var estimator = new AttitudeEstimator(
            new EstimatorSettings { Vehicle = vehicle, GyroRangeRadiansPerSecond = rangeDps * Degree }
        );
        var steps = new StepMeter();
        List<Row> rows = [];
        foreach ((double[] v, double[] q) in Read(name + ".csv").Zip(Read(name + ".truth.csv")))
        {
            double step = rows.Count == 0 ? 0 : v[0] - rows[^1].Seconds;
            estimator.Update(new Vector3D(v[1], v[2], v[3]), new Vector3D(v[4], v[5], v[6]), step);
            if (v.Length > 7)
                estimator.UpdateMagnetometer(new Vector3D(v[7], v[8], v[9]));
            steps.Add(estimator, step);

            Rotation truth = Rotation.CreateFromQuaternion(new Quaternion(q[1], q[2], q[3], q[4])),
                error = estimator.Attitude * truth.Inverse();
            double heading = Math.IEEERemainder(2 * Math.Atan2(error.Z, error.W) / Degree, 360),
                bound = estimator.HeadingUncertaintyRadians / Degree;
            rows.Add(new Row(v[0], TiltDegrees(truth, estimator.Attitude), heading, bound, estimator.Status));
        }

        Assert.InRange(steps.WorstRate, 0, 15);
        Assert.Equal(0, steps.Resets);
        return [.. rows];
    }
}
