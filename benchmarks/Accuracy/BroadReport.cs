using NanoOrientation.Drivers;
using NanoOrientation.Simulator;

namespace Accuracy;

/// <summary>The table of BROAD's scores, for this estimator, the firmware and the peers.</summary>
internal sealed class BroadReport(string folder)
{
    private readonly Trial[] _trials = Trial.LoadAll(folder);

    public void Print(string? chartFolder)
    {
        Console.WriteLine("| Filter | 6-axis inclination | 9-axis total | 6-axis heading drift |\n|---|---|---|---|");
        (Score[] sixAxis, Score[] nineAxis) = Row("This estimator", (trial, magnetic) => Runs.Direct(trial, magnetic));
        Row("with (8, -5, 4)°/s added to the gyro", (trial, magnetic) =>
            Runs.Direct(trial, magnetic, Runs.LargeOffset)
        );
        Row("in batches of 6 (48 Hz out)", (trial, magnetic) => Runs.Direct(trial, magnetic, batchSize: 6));
        Row("with the delay set to 2.5 ms", (trial, magnetic) => Runs.Direct(trial, magnetic, delaySeconds: 0.0025));
        Row("started in motion, scored from 10 s on", (trial, magnetic) =>
            Runs.Direct(trial.StartingInMotion(), magnetic, skipSeconds: 10)
        );
        Row("the same with the added offset", (trial, magnetic) =>
            Runs.Direct(trial.StartingInMotion(), magnetic, Runs.LargeOffset, skipSeconds: 10)
        );
        Row("smoothed", (trial, magnetic) =>
            Estimates.Run(trial.ToSamples(), new Setup(UsesField: magnetic, IsSmoothed: true))
        );
        PrintRow("The firmware at its defaults", Run(trial => Runs.Firmware(trial)), null);
        PrintRow(
            "with the recording's own delay (4.25 ms) allowed for",
            Run(trial => Runs.Firmware(trial, LowPass.Hz20, Trial.DelaySeconds)),
            null
        );
        PrintRow(
            "the same with the low-pass at 42 Hz",
            Run(trial => Runs.Firmware(trial, LowPass.Hz42, Trial.DelaySeconds)),
            null
        );
        foreach (ImuModel model in Enum.GetValues<ImuModel>().Skip(1))
        {
            Score[] scores = Run(trial => Runs.Firmware(trial, LowPass.Hz20, Trial.DelaySeconds, model));
            PrintRow($"at the default low-pass, through the {model.ToString().ToUpperInvariant()}", scores, null);
        }

        if (!File.Exists(Path.Combine(folder, "peers.csv")))
            return;

        var peers = new PeerScores(folder);
        foreach (string peer in PeerScores.Names)
        {
            double Mean(string measure) => _trials.Average(trial => peers[trial, peer, measure]);
            Console.WriteLine(
                $"| {peer} | {Mean(PeerScores.Inclination):F3}° | {Mean(PeerScores.Total):F3}° | {Mean(PeerScores.HeadingDrift):F2}° |"
            );
        }

        Outcome outcome = Outcome.Of(_trials.Select(trial => trial.ToSamples()), new Setup(UsesField: true));
        Console.WriteLine(
            $"\nWith nine axes, the worst step is {outcome.WorstStep:F1}°/s, and the most resets in a trial {outcome.MostResets}. "
                + $"The tilt's uncertainty covers {100 * outcome.TiltCover.Share:F0} % of rows at {outcome.TiltCover.Width:F1} times the RMS error, "
                + $"and the heading's {100 * outcome.HeadingCover.Share:F0} % at {outcome.HeadingCover.Width:F1} times."
        );
        if (chartFolder != null)
        {
            Charts.Save(
                Path.Combine(chartFolder, "inclination.png"),
                PeerScores.Inclination,
                _trials,
                [.. sixAxis.Select(score => score.Inclination)],
                peers
            );
            Charts.Save(
                Path.Combine(chartFolder, "total.png"),
                PeerScores.Total,
                _trials,
                [.. nineAxis.Select(score => score.Total)],
                peers
            );
        }
    }

    private static void PrintRow(string name, Score[] six, Score[]? nine)
    {
        string total = nine == null ? "" : $"{nine.Average(score => score.Total):F3}°";
        Console.WriteLine(
            $"| {name} | {six.Average(score => score.Inclination):F3}° | {total} | {six.Average(score => score.HeadingDrift):F2}° |"
        );
    }

    private Score[] Run(Func<Trial, Score> run) => [.. _trials.AsParallel().AsOrdered().Select(run)];

    private (Score[], Score[]) Row(string name, Func<Trial, bool, Score> run)
    {
        Score[] six = Run(trial => run(trial, false)),
            nine = Run(trial => run(trial, true));
        PrintRow(name, six, nine);
        return (six, nine);
    }
}
