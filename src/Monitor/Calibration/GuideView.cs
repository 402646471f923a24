using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Magnetic;
using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>A pose of the checklist. Here and below, a direction is a unit vector in the sensor's axes.</summary>
internal sealed record PoseView(string Name, double[] Up, bool IsDone);

/// <summary>One sensor's worst error, in words. Before and after are empty until its fit is accepted.</summary>
internal sealed record FitView(string Name, string Before, string After, string Report);

/// <summary>The magnetometer's coverage of the sphere.</summary>
internal sealed record FieldView(double[][] Directions, IReadOnlyList<bool> Covered, double[]? Now, string Summary);

/// <summary>All that the page and the terminal show. Page/calibrate/protocol.ts has the page's copy.</summary>
internal sealed record GuideView(Stage Stage, Prompt Prompt)
{
    private static readonly double[][] AllRound = [.. Directions.AllRound.Select(Unit)];

    public string Source { get; init; } = "";

    /// <summary>True once there is nothing more to do here. The prompt then says how it ended.</summary>
    public bool IsOver { get; init; }

    /// <summary>Lasting remarks.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public IReadOnlyList<Choice> Choices { get; init; } = [];

    public IReadOnlyList<PoseView> Poses { get; init; } = [];

    /// <summary>What points up now; null while no readings come.</summary>
    public double[]? Up { get; init; }

    /// <summary>What is to point up; null if no pose is asked for.</summary>
    public double[]? Target { get; init; }

    /// <summary>How far that is, in words.</summary>
    public string Distance { get; init; } = "";

    /// <summary>How much of the holding or the turning is done, from 0 to 1.</summary>
    public double Progress { get; init; }

    public IReadOnlyList<FitView> Fits { get; init; } = [];

    public bool HasMagnetometer { get; init; }

    public FieldView? Field { get; init; }

    public string? Mounting { get; init; }

    public static GuideView Of(Guide guide)
    {
        Vector3D? force = guide.Latest?.Force;
        Vector3D? target = guide.Stage == Stage.Poses ? guide.Checklist.Next : null;
        return new GuideView(guide.Stage, Prompt.For(guide))
        {
            Choices = Choice.OfferedBy(guide),
            Poses = [.. guide.Checklist.Poses.Select(p => new PoseView(PosePlan.Name(p.Up), Unit(p.Up), p.IsDone))],
            Up = force is { Length: > 0 } ? Unit(force.Value) : null,
            Target = target == null ? null : Unit(target.Value),
            Distance = force != null && target != null ? DistanceOf(force.Value, target.Value) : "",
            Progress = ProgressOf(guide),
            Fits = [.. FitsOf(guide)],
            Field = guide.Survey is FieldSurvey survey ? FieldOf(survey, guide.LatestField!.Value) : null,
            HasMagnetometer = guide.HasMagnetometer,
            Mounting = guide.Mounting?.Report ?? (guide.Stage == Stage.Review ? "Mounting: not measured." : null),
        };
    }

    /// <summary>The same, with no live reading and something else to say.</summary>
    public GuideView Interrupted(string hint, Level level) =>
        this with
        {
            Prompt = Prompt with { Hint = hint, Level = level },
            Up = null,
            Distance = "",
            Progress = 0,
        };

    /// <summary>The same, with another task that comes first.</summary>
    public GuideView Instead(Prompt prompt) =>
        Interrupted(prompt.Hint, prompt.Level) with
        {
            Prompt = prompt,
            Target = null,
        };

    private static double[] Unit(Vector3D v) => v.Normalized().ToArray().Rounded();

    private static string DistanceOf(Vector3D force, Vector3D target)
    {
        Vector3D nearest = PosePlan.Ups.MaxBy(up => Vector3D.Dot(up, force));
        return $"Now about {PosePlan.Name(nearest)} is up, {Directions.DegreesBetween(force, target):F0}° from the pose.";
    }

    private static double ProgressOf(Guide guide) =>
        guide.Stage switch
        {
            Stage.Poses when guide.Checklist.Wants(guide.Latest?.Force ?? default) => guide.Hold.Progress,
            Stage.Magnetometer => Math.Min(1, (guide.Survey?.Coverage ?? 0) / Guide.EnoughCoverage),
            Stage.Level => guide.Hold.Progress,
            _ => 0,
        };

    private static IEnumerable<FitView> FitsOf(Guide guide)
    {
        static FitView Describe(string name, Fit? fit) =>
            fit?.Accuracy is Accuracy accuracy
                ? new FitView(name, accuracy.BeforeInWords, accuracy.PromiseInWords, fit.Report)
                : new FitView(name, "", "", fit?.Report ?? "");

        yield return Describe("Tilt", guide.Result.Accelerometer);
        yield return Describe("Gyro scale", guide.Result.Gyro);
        if (guide.HasMagnetometer)
            yield return Describe("Heading", guide.Result.Magnetometer);
    }

    private static FieldView FieldOf(FieldSurvey survey, Vector3D reading)
    {
        string summary = $"{100 * survey.Coverage:F0} % of the directions.";
        if (survey.Ellipsoid is not Ellipsoid fit)
            return new FieldView(AllRound, survey.Covered, null, summary);
        summary += $" Field {fit.Strength:F0} µT, steady within {100 * fit.Residual:F1} %.";
        return new FieldView(AllRound, survey.Covered, Unit(fit.Correct(reading)), summary);
    }
}
