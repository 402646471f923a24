using System;
using System.Threading;
using NanoOrientation.Esp32;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    internal static class Program
    {
        private static void Main()
        {
            AttitudeTracker? tracker = Boot.TryStart(SettingsFile.PathOnBoard, new BoardClock(), out string failure);

            // Again and again, since the PC may connect at any time.
            for (; tracker == null; Thread.Sleep(1000))
                Console.WriteLine(failure);

            // An exception that left Main would end the application until a reset.
            while (true)
                tracker.TryStep();
        }
    }
}
