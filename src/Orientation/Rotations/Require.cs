using System;

namespace NanoOrientation
{
    /// <summary>Argument checks that name the culprit, and treat NaN alike on the board and on the PC.</summary>
    internal static class Require
    {
        public static void Finite(double value, string name)
        {
            if (!Scalar.IsFinite(value))
                throw Invalid(name, "must be finite");
        }

        public static double Between(double value, double lowest, double highest, string name)
        {
            if (double.IsNaN(value) || value < lowest || highest < value)
            {
                throw new ArgumentOutOfRangeException(
                    name,
                    name + " must be from " + lowest.ToString("G6") + " to " + highest.ToString("G6") + "."
                );
            }

            return value;
        }

        public static ArgumentException Invalid(string name, string problem) => new(name + " " + problem + ".", name);
    }
}
