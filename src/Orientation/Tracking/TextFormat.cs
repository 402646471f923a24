namespace NanoOrientation.Tracking
{
    /// <summary>What to send over a link that carries lines of text, such as the board's own USB cable.</summary>
    public enum TextFormat
    {
        /// <summary>Checked attitude frames, for <c>orient</c> and <see cref="Telemetry.StreamDecoder"/>.</summary>
        Native,

        /// <summary>
        /// Every sample in the native format, for <c>orient decode</c> and then <c>orient calibrate</c>.
        /// </summary>
        Samples,

        /// <summary>Roll, pitch, yaw and a 3D box for Teleplot, up to 14 times a second.</summary>
        Teleplot,

        /// <summary>Quaternions for Adafruit's WebSerial 3D Model Viewer.</summary>
        Adafruit,

        /// <summary>Roll, pitch and yaw for the Arduino IDE's Serial Plotter, up to 14 times a second.</summary>
        Plotter,
    }

    /// <summary>Sends one line of ASCII and adds the line end, as <c>Console.WriteLine</c> does.</summary>
    public delegate void LineWriter(string line);

    /// <summary>Sends part of a buffer, as <c>SerialPort.Write</c> does.</summary>
    public delegate void ByteWriter(byte[] buffer, int offset, int count);
}
