namespace Interpreter
{
    /// <summary>Runs the parts that scripts/bench-interpreter was asked for. nanoCLR passes no arguments.</summary>
    internal static class Program
    {
        private static void Main()
        {
#if ALL || FILTERS
            FilterCosts.Run();
#endif
#if ALL || LOOP
            LoopCosts.RunDefaults();
#endif
#if ALL || VARIANTS
            LoopCosts.RunVariants();
#endif
#if ALL || STEPS
            RobotSteps.Run();
#endif
#if ALL || ROTATIONS
            RotationCosts.Run();
#endif
            System.Console.WriteLine("finished");
        }
    }
}
