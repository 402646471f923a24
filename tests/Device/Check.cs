using System;
using nanoFramework.TestFramework;
using NanoOrientation;
using NanoOrientation.Telemetry;

namespace DeviceTests
{
    /// <summary>The test framework has no comparison with a tolerance. These fail on NaN, on the board too.</summary>
    internal static class Check
    {
        public const double Degree = 3.14159265358979323846 / 180;

        public static void Near(double expected, double actual, double tolerance, string what) =>
            Assert.IsTrue(
                actual - expected < tolerance && expected - actual < tolerance,
                what + ": expected " + expected.ToString() + ", got " + actual.ToString()
            );

        public static void Near(in Rotation expected, in Rotation actual, double degrees, string what) =>
            Near(0, expected.AngleTo(actual) / Degree, degrees, what + ", degrees off");

        public static void Near(in Vector3D expected, in Vector3D actual, double tolerance, string what) =>
            Near(0, (actual - expected).Length, tolerance, what);

        public static void Refuses(Action action, string what)
        {
            bool isRefused = false;
            try
            {
                action();
            }
            catch (ArgumentException)
            {
                isRefused = true;
            }

            Assert.IsTrue(isRefused, what + " was not refused");
        }

        public static void Feed(StreamDecoder decoder, string line)
        {
            foreach (char character in (line + "\n").ToCharArray())
                decoder.Push((byte)character);
        }
    }
}
