namespace NanoOrientation.Recordings;

/// <summary>What is known of the axes of a file's attitudes.</summary>
internal enum AttitudeAxes
{
    /// <summary>They are taken to be this project's, yaw included.</summary>
    AsWritten,

    /// <summary>They are this project's, but yaw may count from anywhere, as in a robot's own filter.</summary>
    AnyHeading,

    /// <summary>An autopilot's: a forward-right-down body in a north-east-down earth.</summary>
    NorthEastDown,
}
