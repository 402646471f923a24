namespace NanoOrientation.Recordings.Logs;

/// <summary>The attitude that a sensor log holds beside its readings.</summary>
/// <param name="Name">"autopilot" or "reference".</param>
/// <param name="Rows">At their own rate, on the log's clock.</param>
internal sealed record Reference(string Name, List<TimedAttitude> Rows)
{
    /// <summary>Null if there is none that can be read. The log says nothing from here on, so call this last.</summary>
    public static Reference? Find(Log log, LogOptions options)
    {
        foreach (Table table in log.Tables)
            table.Notes.IsSilent = true;
        try
        {
            AttitudeLog attitudes = AttitudeLog.Of(log, options);
            return new Reference(
                attitudes.Frame == AttitudeAxes.NorthEastDown ? "autopilot" : "reference",
                attitudes.Rows
            );
        }
        catch (UserError)
        {
            return null;
        }
    }
}
