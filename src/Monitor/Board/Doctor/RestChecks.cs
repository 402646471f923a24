using NanoOrientation.Monitor.Live;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Board.Doctor;

/// <summary>The steps for which the board only has to lie still.</summary>
internal sealed class RestChecks(Examination board, Terminal terminal)
{
    private const double WorstLevelDegrees = 5,
        WorstNoiseDegrees = 0.1,
        WorstDriftDegreesPerMinute = 0.5;
    private const int HighLoadPercent = 85;

    private const string CalibrateAdvice = "If it does lie flat, run `orient calibrate`.";

    public IEnumerable<Finding> Run(double seconds)
    {
        if (!board.WaitUntil(() => board.IsAtRest))
        {
            yield return new Finding(
                "rest",
                Grade.Fail,
                $"not found within {Examination.PatienceSeconds} s",
                "Put the board on something that does not shake, and stop any motors."
            );
            yield return Load();
            yield return Faults();
            yield break;
        }

        yield return Level();
        terminal.Say($"Leave it alone for {seconds} seconds.");
        double turnedBefore = board.TurnedDegrees;
        List<TimedAttitude> frames = board.Record(seconds);
        foreach (Finding finding in Stillness(frames, board.TurnedDegrees - turnedBefore, seconds))
            yield return finding;
        yield return Load();
        yield return Faults();
    }

    private static Finding[] Stillness(List<TimedAttitude> frames, double turnedDegrees, double seconds)
    {
        bool wasStill = frames.Count > 1 && frames.TrueForAll(frame => frame.Status.HasFlag(AttitudeStatus.AtRest));
        if (!wasStill)
            return
            [
                new Finding(
                    "rest",
                    Grade.Fail,
                    "lost meanwhile",
                    "Do not touch the board or the table, and try again."
                ),
            ];

        double noise = TiltNoiseDegrees(frames),
            drift = turnedDegrees * 60 / seconds;
        bool isHeld = Math.Abs(turnedDegrees) < WorstDriftDegreesPerMinute;
        return
        [
            Finding.Judge("noise", noise < WorstNoiseDegrees, $"tilt {noise:F4} deg RMS", "Stop any motors and fans."),
            Finding.Judge(
                "drift",
                isHeld,
                $"yaw {drift:+0.000;-0.000;0.000} deg a minute, over {seconds} s",
                "Let the sensor warm up for a minute, keep magnets away, and try again."
            ),
        ];
    }

    // The scatter of the vertical in the body's axes.
    private static double TiltNoiseDegrees(List<TimedAttitude> frames)
    {
        Vector3D[] ups = [.. frames.Select(frame => frame.Attitude.Inverse().Rotate(Vector3D.UnitZ))];
        Vector3D mean = ups.Aggregate((sum, up) => sum + up) * (1.0 / ups.Length);
        double meanSquare = ups.Average(up => Vector3D.Dot(up - mean, up - mean));
        return double.RadiansToDegrees(Math.Sqrt(meanSquare));
    }

    private Finding Level()
    {
        EulerAngles angles = board.Attitude.ToEulerAngles();
        double worst = Math.Max(Math.Abs(angles.RollDegrees), Math.Abs(angles.PitchDegrees));
        string seen = $"roll {angles.RollDegrees:F2} deg, pitch {angles.PitchDegrees:F2} deg";
        return worst switch
        {
            < WorstLevelDegrees => new Finding("level", Grade.Ok, seen),
            < 30 => new Finding("level", Grade.Fail, seen, CalibrateAdvice),
            _ => new Finding("level", Grade.Fail, seen, "If it does lie flat, set `orient configure --mounting`."),
        };
    }

    private Finding Load()
    {
        BoardInfo info = board.Stream.Info!;
        string seen = $"{info.LoadPercent} % at {info.SampleRateHertz} Hz in, {info.OutputRateHertz} Hz out";
        bool hasSlowedDown = board.Hearing.Messages.Exists(message =>
            message.StartsWith(MessageOpenings.Overload, StringComparison.Ordinal)
        );
        return hasSlowedDown || info.LoadPercent >= HighLoadPercent
            ? new Finding("load", Grade.Note, seen, "It cannot keep up. Lower `orient configure --output-rate`.")
            : new Finding("load", Grade.Ok, seen);
    }

    private Finding Faults()
    {
        BoardInfo info = board.Stream.Info!;
        string faults = FaultTotals.Describe(info.Faults);
        long lost = board.Stream.LostFrames,
            sent = board.Stream.Frames + lost;
        string seen = $"{faults}{(info.IsPolling ? ", polled" : "")}; {lost} of {sent} frames lost";
        bool isSensorSound = faults == FaultTotals.Describe(new FaultCounts()) && !info.IsPolling;
        if (!isSensorSound)
            return new Finding("faults", Grade.Fail, seen, "Shorten the sensor's wires, and check its supply.");
        return Finding.Judge(
            "faults",
            lost == 0,
            seen,
            "Try another cable, or lower `orient configure --output-rate`."
        );
    }
}
