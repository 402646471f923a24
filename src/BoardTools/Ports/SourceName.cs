namespace NanoOrientation.BoardTools.Ports;

/// <summary>An argument that may name a port or a file.</summary>
internal static class SourceName
{
    /// <summary>
    /// True for a port, false for a file or "-". One that is neither, as a mistyped port, is refused.
    /// </summary>
    public static bool IsPort(string name)
    {
        if (name == "")
            throw new UserError("The name of the port or file is empty.", isUsage: true);
        if (SerialPorts.IsPortName(name))
            return true;
        if (name == "-" || Path.Exists(name))
            return false;
        string[] ports = SerialPorts.All();
        string known = ports.Length > 0 ? $"The ports are: {string.Join(", ", ports)}." : "No port is plugged in.";
        throw new UserError($"{name} does not exist, as a file or as a port. {known}");
    }
}
