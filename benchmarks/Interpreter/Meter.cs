using System;

namespace Interpreter
{
    /// <summary>
    /// Marks stretches of the run for scripts/bench-interpreter, which has callgrind start a new count at every call of
    /// a native method that nothing else uses. A line then names the stretch that ended, and the number to divide its
    /// count by.
    /// </summary>
    internal static class Meter
    {
        public static byte[]? Waste { get; private set; }

        // Collects the set-up's garbage first, by making more of it: the core library has no GC.Collect.
        public static void Start()
        {
            for (var witness = new WeakReference(new object()); witness.IsAlive; )
                Waste = new byte[4000];
            Console.WriteLine("= setup 1");
            Mark();
        }

        public static void Stop(string name, int repeats)
        {
            Mark();
            Console.WriteLine("= " + name + " " + repeats.ToString());
        }

        /// <summary>Names the stretches that so many calls of <see cref="Mark"/> have ended.</summary>
        public static void NameStretches(string name, int stretches)
        {
            for (int i = 0; i < stretches; i++)
                Console.WriteLine("= " + name + " 1");
        }

        public static void Mark() => _ = DateTime.DaysInMonth(2000, 1);
    }
}
