namespace NanoOrientation.Telemetry
{
    /// <summary>An attitude as the text that other people's viewers read.</summary>
    internal static class ViewerLines
    {
        /// <summary>Three plots and a 3D box. Teleplot's scene has y up, and takes the real part last.</summary>
        public static string[] Teleplot(long microseconds, in Rotation attitude)
        {
            EulerAngles angles = attitude.ToEulerAngles();
            string time = (microseconds / 1000).ToString() + ":";
            return new[]
            {
                ">roll:" + time + Fixed(angles.RollDegrees, 100),
                ">pitch:" + time + Fixed(angles.PitchDegrees, 100),
                ">yaw:" + time + Fixed(angles.YawDegrees, 100),
                ">3D|imu:S:cube:Q:"
                    + Component(attitude._x)
                    + ":"
                    + Component(attitude._z)
                    + ":"
                    + Component(-attitude._y)
                    + ":"
                    + Component(attitude.W)
                    + ":W:3:H:0.5:D:2",
            };
        }

        public static string Adafruit(in Rotation attitude) =>
            "Quaternion: "
            + Component(attitude.W)
            + ", "
            + Component(attitude._x)
            + ", "
            + Component(attitude._y)
            + ", "
            + Component(attitude._z);

        /// <summary>The Arduino plotter splits at spaces, so there are none.</summary>
        public static string Plotter(in Rotation attitude)
        {
            EulerAngles angles = attitude.ToEulerAngles();
            return "roll:"
                + Fixed(angles.RollDegrees, 100)
                + ",pitch:"
                + Fixed(angles.PitchDegrees, 100)
                + ",yaw:"
                + Fixed(angles.YawDegrees, 100);
        }

        private static string Component(double value) => Fixed(value, 100000);

        // From whole numbers, which print the same in every culture and on the board.
        private static string Fixed(double value, int scale)
        {
            long steps = Scalar.Round(value * scale),
                size = steps < 0 ? -steps : steps;
            return (steps < 0 ? "-" : "")
                + (size / scale).ToString()
                + "."
                + (scale + size % scale).ToString().Substring(1);
        }
    }
}
