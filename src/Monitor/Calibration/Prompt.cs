using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>What the guide says.</summary>
/// <param name="Task">What to do.</param>
/// <param name="Advice">How to do it.</param>
/// <param name="Hint">How it is going at this moment.</param>
/// <param name="Level">Whether the hint is good news.</param>
internal sealed record Prompt(string Task, string Advice, string Hint = "", Level Level = Level.Wait)
{
    public static Prompt RestartQuestion =>
        new("Start over?", "Every pose has to be done again. The readings so far are kept in a file.", "Choose below.");

    public static Prompt Recognising =>
        new(
            "Put the sensor down.",
            "Two seconds at rest show whether it is the one that the earlier poses were measured on.",
            "Hold still."
        );

    public static Prompt For(Guide guide) =>
        guide.Stage switch
        {
            Stage.Poses => ForPose(guide),
            Stage.Magnetometer => ForMagnetometer(guide),
            Stage.LayingLevel => LayLevel with { Hint = "Press Enter when it is level." },
            Stage.Level => LayLevel.Holding(guide.Hold),
            Stage.NoseUp when guide.IsNoseLifted => LiftNose with { Hint = "Hold it there.", Level = Level.Good },
            Stage.NoseUp => LiftNose with { Hint = "Level is measured. Now lift the nose." },
            _ => ForReview(guide),
        };

    private static Prompt LayLevel =>
        new(
            "Mounting: lay the vehicle level.",
            "The sensor must be fixed in its place. What you call level here will read as no roll and no pitch."
        );

    private static Prompt LiftNose =>
        new(
            "Mounting: lift its nose by about 45°.",
            "Keep its tail on the table, so that it does not lean to one side."
        );

    private static Prompt ForPose(Guide guide)
    {
        Checklist list = guide.Checklist;
        if (list.Next is not Vector3D next)
            return new Prompt("All poses are done.", "", "Fitting them.", Level.Good);

        string name = PosePlan.Name(next);
        bool isCorner = name.Contains(' ');
        string advice =
            list.HasExtraPoses ? "The fit needs a little more. Turn it smoothly, and put it down on something firm."
            : isCorner ? $"Prop it in a mug or against books, and let go. Within {PosePlan.ToleranceDegrees}° will do."
            : "Put it down on something firm, and let go. It need not be square.";
        string task = $"Pose {list.DoneCount + 1} of {list.Poses.Count}: {(isCorner ? "the corner " : "")}{name} up.";
        var prompt = new Prompt(task, advice);

        Vector3D force = guide.Latest?.Force ?? default;
        if (list.Wants(force))
            return prompt.Holding(guide.Hold);
        return list.IsAtLastTicked(force)
            ? prompt with
            {
                Hint = "That one is done. Turn it to the next.",
                Level = Level.Good,
            }
            : prompt with
            {
                Hint = "Turn it to the pose.",
            };
    }

    private static Prompt ForMagnetometer(Guide guide)
    {
        bool isCovered = guide.Survey?.Coverage >= Guide.EnoughCoverage;
        string hint =
            guide.IsMagnetometerSilent ? "The magnetometer gives no readings. Check its wires, and keep magnets away."
            : !isCovered ? "Keep turning, to fill the sphere."
            : guide.Survey!.Objection is string objection
                ? $"Not yet, since {objection}. If iron was near, move away and begin the turning again."
            : "Keep turning slowly, about each axis, until the fit is sure.";
        return new Prompt(
            "Magnetometer: turn it slowly through every direction.",
            "Hold it in the air, in its vehicle, and away from steel, magnets and the computer.",
            hint
        );
    }

    private static Prompt ForReview(Guide guide)
    {
        if (!guide.Result.IsAnyAccepted && guide.Mounting == null)
            return new Prompt("Nothing is calibrated.", "Go back to the poses.", "No fit is good enough.", Level.Bad);
        string advice = "Sending restarts the board. Whatever was not measured here stays as the board has it.";
        return new Prompt("The calibration is ready.", advice, "The board is not changed yet.", Level.Good);
    }

    private Prompt Holding(Hold hold) =>
        hold.IsShaking
            ? this with
            {
                Hint = "It is shaking: put it down.",
                Level = Level.Bad,
            }
            : this with
            {
                Hint = "Hold still.",
                Level = Level.Good,
            };
}
