namespace NanoOrientation.Drivers
{
    /// <summary>How an attempt to fetch frames ended.</summary>
    internal enum Fetch
    {
        Done,
        DoneWithRepeats,
        Empty,

        /// <summary>A transfer failed, and no frame is known to be lost.</summary>
        BusError,

        /// <summary>A transfer failed, and frames went with it.</summary>
        BusErrorWithLoss,

        /// <summary>An earlier bus error has turned out to have cost frames.</summary>
        Lost,
        Overflow,
        Misaligned,
    }
}
