namespace Interpreter
{
    internal static class Program
    {
        private static void Main()
        {
            FilterCosts.Run();
            LoopCosts.Run();
            RotationCosts.Run();
        }
    }
}
