using System;

namespace NanoOrientation.Firmware
{
    /// <summary>Why a settings file cannot be used. The message goes on from the file's name: "is damaged".</summary>
    public sealed class SettingsException : Exception
    {
        public SettingsException(string message)
            : base(message) { }

        /// <summary>For a value that is out of range, the rule that it breaks; otherwise null.</summary>
        public string? Rule { get; private set; }

        internal static SettingsException OutOfRange(string rule) => new("is out of range: " + rule) { Rule = rule };
    }
}
