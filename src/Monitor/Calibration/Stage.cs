namespace NanoOrientation.Monitor.Calibration;

/// <summary>The guide's steps, in order. Journals hold these numbers.</summary>
internal enum Stage
{
    Poses = 1,
    Magnetometer = 2,

    /// <summary>Only the user knows when the vehicle is level, so this waits for their word.</summary>
    LayingLevel = 3,
    Level = 4,
    NoseUp = 5,
    Review = 6,
}
