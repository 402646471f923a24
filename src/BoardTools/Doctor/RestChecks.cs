using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools.Doctor;

/// <summary>The steps for which the board only has to lie still.</summary>
internal sealed class RestChecks(Examination board, Terminal terminal)
{
    // An MPU6050's data sheet allows 80 mg, 60 mg more with warmth, and 2 % across its axes. That makes 9 degrees, and
    // no module is soldered quite flat.
    private const double UncalibratedLevelDegrees = 12;
    private const double WorstLevelDegrees = 5,
        WorstNoiseDegrees = 0.1,
        WorstDriftDegrees = 0.5,
        WorstWanderDegrees = 2;
    private const int HighLoadPercent = 85;

    private const string CalibrateAdvice = "If it does lie flat, run `orient calibrate`.";

    public IEnumerable<Finding> Run(double seconds)
    {
        foreach (Finding finding in AtRest(seconds))
            yield return finding;
        yield return Load();
        yield return Faults();
    }

    private static Finding Noise(List<TimedAttitude> frames)
    {
        IEnumerable<Vector3D> ups = frames.Select(frame => frame.Attitude.Inverse().Rotate(Vector3D.UnitZ));
        double degrees = double.RadiansToDegrees(SensorChecks.Scatter(ups));
        return Finding.Judge("noise", degrees < WorstNoiseDegrees, $"tilt {degrees:F4} deg RMS", "Stop any motors.");
    }

    // Yaw jumps as a magnetometer takes over, and then wanders with that chip's noise.
    private static Finding Drift(List<TimedAttitude> frames)
    {
        static bool IsMagnetic(TimedAttitude frame) => frame.Status.HasFlag(AttitudeStatus.MagneticHeading);
        TimedAttitude last = frames[^1],
            first = frames.Find(frame => IsMagnetic(frame) == IsMagnetic(last));
        double degrees = double.RadiansToDegrees((last.Attitude * first.Attitude.Inverse()).ToRotationVector().Z);
        bool isHeld = Math.Abs(degrees) < (IsMagnetic(last) ? WorstWanderDegrees : WorstDriftDegrees);
        string seen = $"yaw {degrees:F3} deg in {last.Seconds - first.Seconds:F0} s";
        return Finding.Judge("drift", isHeld, seen, "Let the sensor warm up, keep magnets away, and try again.");
    }

    private static Finding NoRest(string seen) =>
        new(
            "rest",
            Grade.Fail,
            seen,
            "Put the board on something that does not shake, stop any motors, and try again."
        );

    private IEnumerable<Finding> AtRest(double seconds)
    {
        if (!board.WaitUntil(() => board.IsAtRest))
        {
            yield return NoRest($"not found within {Examination.PatienceSeconds} s");
            yield break;
        }

        yield return Level();
        terminal.Say($"Leave it alone for {seconds} seconds.");

        (List<TimedAttitude> frames, List<ReadingsFrame> readings) = board.Record(seconds);
        bool wasStill = frames.Count > 1 && frames.TrueForAll(frame => frame.Status.HasFlag(AttitudeStatus.AtRest));
        if (!wasStill)
        {
            yield return NoRest("lost meanwhile");
            yield break;
        }

        yield return Noise(frames);
        yield return Drift(frames);
        foreach (Finding finding in SensorChecks.Of(readings, board))
            yield return finding;
    }

    private Finding Level()
    {
        EulerAngles angles = board.Attitude.ToEulerAngles();
        double worst = Math.Max(Math.Abs(angles.RollDegrees), Math.Abs(angles.PitchDegrees));
        string seen = $"roll {angles.RollDegrees:F2} deg, pitch {angles.PitchDegrees:F2} deg";
        return worst switch
        {
            < WorstLevelDegrees => new Finding("level", Grade.Ok, seen),
            < UncalibratedLevelDegrees => new Finding(
                "level",
                Grade.Note,
                seen,
                "A chip that is not calibrated may be this far off. " + CalibrateAdvice
            ),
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
