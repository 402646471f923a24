namespace NanoOrientation.Recordings;

/// <summary>Something that the user can put right. Its message is all that they see.</summary>
internal sealed class UserError(string message, bool isUsage = false) : Exception(message)
{
    /// <summary>True if the command line is at fault, and not the input.</summary>
    public bool IsUsage { get; } = isUsage;
}
