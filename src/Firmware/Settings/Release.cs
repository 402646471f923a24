namespace NanoOrientation.Firmware
{
    public static class Release
    {
        /// <summary>The project's version. A test holds it to the one in Directory.Build.props.</summary>
        public const string Version = "1.1.0";
    }
}
