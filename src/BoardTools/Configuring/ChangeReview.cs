using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools.Configuring;

/// <summary>Shows what a change of settings does before it is made, and asks where it could do harm.</summary>
/// <param name="terminal">Takes the messages and the questions.</param>
/// <param name="asksFirst">False with --yes.</param>
/// <param name="old">The settings that are replaced; null if they are not known.</param>
/// <param name="file">Those that take their place.</param>
internal sealed class ChangeReview(Terminal terminal, bool asksFirst, SettingsFile? old, SettingsFile file)
{
    public bool ArePinsNew =>
        !PinsOf((old ?? new SettingsFile()).ToSettings()).SequenceEqual(PinsOf(file.ToSettings()));

    public void ShowChanges()
    {
        if (old == null)
            return;
        foreach (string change in SettingsText.Changes(old, file))
            terminal.Say("  " + change);
        foreach (string sensor in SettingsText.Calibrated(old).Except(SettingsText.Calibrated(file)))
            terminal.Warn($"The {sensor}'s calibration is dropped.");
    }

    public void AskAboutMeasuredMounting()
    {
        string? measured = old == null ? null : SettingsText.MeasuredMounting(old);
        if (measured != null && measured != SettingsText.MeasuredMounting(file))
            Ask($"The mounting {measured} looks measured. Replace it?");
    }

    /// <summary>The firmware sends no more attitudes than it has samples.</summary>
    /// <param name="isOutputRateNamed">If it is not, only the sample rate was lowered, which is allowed.</param>
    public void CheckRates(bool isOutputRateNamed)
    {
        Settings settings = file.ToSettings();
        (int samples, int attitudes) = (settings.Sensor.SampleRateHertz, settings.OutputRateHertz);
        if (attitudes <= samples)
            return;
        string problem = $"The output rate, {attitudes} Hz, is above the sample rate, {samples} Hz.";
        if (isOutputRateNamed)
            throw new UserError($"{problem} Lower --output-rate, or raise --sample-rate.", isUsage: true);
        terminal.Warn($"{problem} The board sends {samples} attitudes a second.");
    }

    /// <summary>Returns whether there was anything to warn of.</summary>
    public bool WarnOfPins(ChipFamily family)
    {
        string[] objections = [.. family.Objections(file.ToSettings())];
        foreach (string objection in objections)
            terminal.Warn(objection);
        return objections.Length > 0;
    }

    public void Ask(string question)
    {
        if (asksFirst)
            terminal.Confirm(question);
    }

    private static int[] PinsOf(Settings settings) =>
        [
            settings.SdaPin,
            settings.SclPin,
            settings.PowerHoldPin,
            settings.SendMavlink ? settings.MavlinkTxPin : Settings.NoPin,
            settings.SendMavlink ? settings.MavlinkRxPin : Settings.NoPin,
        ];
}
