using System;

namespace Soak
{
    internal static class Program
    {
        private static void Main()
        {
            try
            {
                var board = new TroubledBoard(0x68, 1);
                board.RunWithRandomFaults(300, 6);
                Console.WriteLine("soak passed: " + board.FaultsInjected.ToString() + " faults; " + board.Info);
            }
            catch (InvalidOperationException error)
            {
                Console.WriteLine("soak failed: " + error.Message);
            }
        }
    }
}
