using System;
using NanoOrientation.Simulator;

namespace Soak
{
    internal static class Program
    {
        private static void Main()
        {
            try
            {
                for (ImuModel model = 0; model <= ImuModel.Icm42688; model++)
                    Soak(model, model == ImuModel.Mpu6050 ? 300 : 30);
                Console.WriteLine("soak passed");
            }
            catch (InvalidOperationException error)
            {
                Console.WriteLine("soak failed: " + error.Message);
            }
        }

        // Each fault once, and then faults at random.
        private static void Soak(ImuModel model, int seconds)
        {
            var board = new TroubledBoard(model, 1);
            for (Trouble trouble = 0; trouble <= Trouble.BrownOut; trouble++)
            {
                board.Inject(trouble, 1);
                board.Run(1.5);
            }

            board.RunWithRandomFaults(seconds, 6);
            Console.WriteLine("soak of " + board.FaultsInjected.ToString() + " faults: " + board.Info);
        }
    }
}
