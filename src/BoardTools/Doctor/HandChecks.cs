using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools.Doctor;

/// <summary>
/// The steps that need the user's hands. Each is seen in the stream, so that no key has to be pressed.
/// </summary>
internal sealed class HandChecks(Examination board, Terminal terminal)
{
    private const double TiltedDegrees = 25,
        TurningDegrees = 45;

    // A chip's scale may be 3 % off. Where the heading is magnetic, the hand's own error is most of it.
    private const double WorstTurnDegrees = 11,
        GoodTurnDegrees = 3;

    // The driver needs a second, and the user's hand the rest.
    private const double RestartSeconds = 15;

    private const string MountingAdvice = "The axes are not the sensor's. Set `orient configure --mounting`.";

    public IEnumerable<Finding> Run()
    {
        yield return Tilt("nose up", "Lift the nose by 30 degrees or more, then lay it flat again.");
        yield return Tilt("right down", "Lower the right side by 30 degrees or more, then lay it flat again.");
        yield return FullTurn();
        yield return SensorWire();
        yield return UsbCable();
    }

    // By the right-hand rule about x forward, y left and z up.
    private static string NameOfTilt(Vector3D turn)
    {
        if (Math.Abs(turn.X) > Math.Abs(turn.Y))
            return turn.X > 0 ? "right down" : "left down";
        return turn.Y > 0 ? "nose down" : "nose up";
    }

    private Finding Tilt(string step, string instruction)
    {
        terminal.Say(instruction);
        Rotation flat = board.Attitude;
        Vector3D Turn() => (flat.Inverse() * board.Attitude).ToRotationVector();
        double Degrees() => double.RadiansToDegrees(double.Hypot(Turn().X, Turn().Y));

        if (!board.WaitUntil(() => Degrees() > TiltedDegrees))
            return Finding.Skipped(step);
        string seen = NameOfTilt(Turn());
        board.WaitUntil(() => Degrees() < TiltedDegrees / 2 && board.IsAtRest);
        return Finding.Judge(step, seen == step, "seen as " + seen, MountingAdvice);
    }

    private Finding FullTurn()
    {
        const string Step = "full turn";
        terminal.Say("Lay it against a ruler, turn it once round to the left, and leave it against the ruler again.");
        double start = board.TurnedDegrees;
        double Turned() => board.TurnedDegrees - start;

        if (!board.WaitUntil(() => Math.Abs(Turned()) > TurningDegrees))
            return Finding.Skipped(Step);
        board.WaitUntil(() => Math.Abs(Turned()) > 360 - TurningDegrees && board.IsAtRest);

        string seen = $"{Turned():F1} deg";
        const string Advice = "If it was one turn to the left, run `orient calibrate`.";
        return Math.Abs(Turned() - 360) switch
        {
            < GoodTurnDegrees => new Finding(Step, Grade.Ok, seen),
            < WorstTurnDegrees => new Finding(Step, Grade.Note, seen, Advice),
            _ => new Finding(Step, Grade.Fail, seen, Advice),
        };
    }

    private Finding SensorWire()
    {
        const string Step = "sensor wire";
        terminal.Say("Pull the sensor's SDA wire. If the sensor is built in, just wait.");
        bool IsMissed() =>
            board.Stream.Complaint?.StartsWith(MessageOpenings.NoSensor, StringComparison.Ordinal) == true;
        if (!board.WaitUntil(IsMissed))
            return Finding.Skipped(Step);

        terminal.Say("The board has noticed. Put the wire back.");
        bool hasResumed = board.WaitForFrames(Examination.PatienceSeconds);
        string seen = hasResumed ? "missed, and found again" : "missed, and not found again";
        return Finding.Judge(Step, hasResumed, seen, "Check the wire. If only a reset helps, please tell us.");
    }

    private Finding UsbCable()
    {
        const string Step = "usb cable";
        terminal.Say("Unplug the USB cable.");
        if (!board.WaitForUnplugging())
            return Finding.Skipped(Step);

        terminal.Say("Plug it in again.");
        if (!board.WaitForPort())
            return new Finding(Step, Grade.Note, "the port did not come back", "It may have another name now.");
        bool hasResumed = board.WaitForFrames(RestartSeconds);
        string seen = hasResumed ? "frames came again" : "no frames afterwards";
        return Finding.Judge(Step, hasResumed, seen, "Press its reset button, and close Visual Studio.");
    }
}
