using System.Globalization;
using Accuracy;
using NanoOrientation.Drivers;

if (args.Length is < 1 or > 2 || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine("usage: bench-accuracy FOLDER_OF_BROAD_TRIALS [FOLDER_FOR_CHARTS]");
    return 2;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Trial[] trials = Trial.LoadAll(args[0]);
Score[] Run(Func<Trial, Score> run) => [.. trials.AsParallel().AsOrdered().Select(run)];

Console.WriteLine("| Filter | 6-axis inclination | 9-axis total | 6-axis heading drift |\n|---|---|---|---|");
(Score[] sixAxis, Score[] nineAxis) = Row("This estimator", (trial, magnetic) => Runs.Direct(trial, magnetic));
Row("with (8, -5, 4)°/s added to the gyro", (trial, magnetic) => Runs.Direct(trial, magnetic, Runs.LargeOffset));
Row("in batches of 6 (48 Hz out)", (trial, magnetic) => Runs.Direct(trial, magnetic, batchSize: 6));
Row("with the delay set to 2.5 ms", (trial, magnetic) => Runs.Direct(trial, magnetic, delaySeconds: 0.0025));
Row("started in motion, scored from 10 s on", (trial, magnetic) => Runs.Direct(trial.StartingInMotion(), magnetic, skipSeconds: 10));
Row("the same with the added offset", (trial, magnetic) => Runs.Direct(trial.StartingInMotion(), magnetic, Runs.LargeOffset, skipSeconds: 10));
Print("The firmware at its defaults", Run(trial => Runs.Firmware(trial)), null);
Print("with the recording's own delay (4.25 ms) allowed for", Run(trial => Runs.Firmware(trial, LowPass.Hz20, 0.00425)), null);
Print("the same with the low-pass at 42 Hz", Run(trial => Runs.Firmware(trial, LowPass.Hz42, 0.00425)), null);
if (!File.Exists(Path.Combine(args[0], "peers.csv"))) return 0;

var peers = new PeerScores(args[0]);
foreach (string peer in PeerScores.Names)
{
    double Mean(string measure) => trials.Average(trial => peers[trial, peer, measure]);
    Console.WriteLine($"| {peer} | {Mean(PeerScores.Inclination):F3}° | {Mean(PeerScores.Total):F3}° | {Mean(PeerScores.HeadingDrift):F2}° |");
}

if (args.Length == 2)
{
    Charts.Save(Path.Combine(args[1], "inclination.png"), PeerScores.Inclination, trials, [.. sixAxis.Select(score => score.Inclination)], peers);
    Charts.Save(Path.Combine(args[1], "total.png"), PeerScores.Total, trials, [.. nineAxis.Select(score => score.Total)], peers);
}

return 0;

(Score[], Score[]) Row(string name, Func<Trial, bool, Score> run)
{
    Score[] six = Run(trial => run(trial, false)), nine = Run(trial => run(trial, true));
    Print(name, six, nine);
    return (six, nine);
}

static void Print(string name, Score[] six, Score[]? nine) => Console.WriteLine(
    $"| {name} | {six.Average(s => s.Inclination):F3}° | {(nine == null ? "" : $"{nine.Average(s => s.Total):F3}°")} | {six.Average(s => s.HeadingDrift):F2}° |");
