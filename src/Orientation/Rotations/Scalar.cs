using System;

namespace NanoOrientation
{
    /// <summary>
    /// The functions that the board's core library lacks. Each is within 2e-15 of the true value (relative where the
    /// value can be large), and gives the same bits on the board and on the PC.
    /// </summary>
    /// <remarks>On nanoCLR NaN compares as greater than everything, so each guard here is a "less than".</remarks>
    internal static class Scalar
    {
        public const double Pi = 3.14159265358979323846;
        public const double RadiansPerDegree = Pi / 180;
        public const float Degree = (float)RadiansPerDegree;
        public const double StandardGravity = 9.80665;
        public const float Gravity = (float)StandardGravity;

        private const double HalfPi = Pi / 2;
        private const double LogOfTwo = 0.69314718055994530942;
        private const double TwoToThe200 = 1.6069380442589903e60;
        private const double TwoToThe100 = 1.2676506002282294e30;

        public static double Abs(double x) => x < 0 ? -x : x;

        public static float Squared(float x) => x * x;

        public static float SquaredLength(float x, float y, float z) => x * x + y * y + z * z;

        /// <summary>The nearest value from -limit to limit.</summary>
        public static float Limit(float value, float limit) =>
            value < -limit ? -limit
            : limit < value ? limit
            : value;

        /// <summary>False for NaN and the infinities.</summary>
        public static bool IsFinite(double x) => !double.IsNaN(x - x);

        /// <summary>The nearest whole number, for a finite argument below 9e18.</summary>
        public static long Round(double x) => (long)(x < 0 ? x - 0.5 : x + 0.5);

        /// <summary>The same angle in (-pi, pi].</summary>
        public static double WrapAngle(double radians)
        {
            double wrapped = radians - Round(radians / (2 * Pi)) * (2 * Pi);
            return wrapped <= -Pi ? wrapped + 2 * Pi : wrapped;
        }

        /// <summary>Zero for a negative argument: callers meet those only through rounding.</summary>
        public static double Sqrt(double x)
        {
            // A first guess within 9 %: from a fitted hyperbola over the range that rebuilding w needs, else by halving
            // the exponent.
            double root;
            if (x < 1.5 && 0.01 < x)
                root = 1.4725 - 0.7191 / (x + 0.5174);
            else if (x < 1e-300)
                return x <= 0 ? 0 : Sqrt(x * TwoToThe200) / TwoToThe100;
            else if (x < 1e300)
                root = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(x) >> 1) + 0x1FF7A3BEA91D9B1BL);
            else
                return IsFinite(x) ? Sqrt(x / TwoToThe200) * TwoToThe100 : x;

            // Four of Heron's steps, each of which squares the error. The odd ones leave their halving to the next.
            root += x / root;
            root = root * 0.25 + x / root;
            root += x / root;
            return root * 0.25 + x / root;
        }

        /// <summary>The bound holds up to 1e6 radians. NaN beyond 1e15, where no digit of the angle is left.</summary>
        public static void SinCos(double radians, out double sine, out double cosine)
        {
            sine = cosine = double.NaN;
            if (double.IsNaN(radians) || 1e15 < Abs(radians))
                return;

            // Pi/2 in two parts. The first has 33 bits, so its product with the quadrant is exact.
            long quadrant = Round(radians / HalfPi);
            double x = radians - quadrant * 1.57079632673412561417 - quadrant * 6.07710050650619224932e-11;

            // Taylor series on |x| <= pi/4: the first term left out is below 5e-17.
            double xx = x * x;
            double s =
                x
                * (
                    1
                    - xx
                        * (
                            1.0 / 6
                            - xx
                                * (
                                    1.0 / 120
                                    - xx
                                        * (
                                            1.0 / 5040
                                            - xx
                                                * (
                                                    1.0 / 362880
                                                    - xx
                                                        * (
                                                            1.0 / 39916800
                                                            - xx * (1.0 / 6227020800 - xx * (1.0 / 1307674368000))
                                                        )
                                                )
                                        )
                                )
                        )
                );
            double c =
                1
                - xx
                    * (
                        0.5
                        - xx
                            * (
                                1.0 / 24
                                - xx
                                    * (
                                        1.0 / 720
                                        - xx
                                            * (
                                                1.0 / 40320
                                                - xx
                                                    * (
                                                        1.0 / 3628800
                                                        - xx
                                                            * (
                                                                1.0 / 479001600
                                                                - xx * (1.0 / 87178291200 - xx * (1.0 / 20922789888000))
                                                            )
                                                    )
                                            )
                                    )
                            )
                    );

            int quarter = (int)(quadrant & 3);
            sine = (quarter & 1) == 0 ? s : c;
            cosine = (quarter & 1) == 0 ? c : -s;
            if (quarter < 2)
                return;
            sine = -sine;
            cosine = -cosine;
        }

        /// <summary>cos r, given r squared: the real part of the exponential of a vector r long.</summary>
        public static double CosOfRoot(double square)
        {
            SinCos(Sqrt(square), out _, out double cosine);
            return cosine;
        }

        /// <summary>sin r / r, given r squared: what the exponential scales a vector r long by.</summary>
        public static double SincOfRoot(double square)
        {
            double root = Sqrt(square);
            SinCos(root, out double sine, out _);
            return root == 0 ? 1 : sine / root;
        }

        /// <summary>The angle of the finite point (x, y), in (-pi, pi]; zero at the origin.</summary>
        public static double Atan2(double y, double x)
        {
            double across = Abs(y),
                along = Abs(x);
            if (across == 0 && along == 0)
                return 0;
            double angle = along < across ? HalfPi - Atan(along / across) : Atan(across / along);
            if (x < 0)
                angle = Pi - angle;
            return y < 0 ? -angle : angle;
        }

        /// <summary><see cref="Atan2"/> in floats and with no calls, to within 3e-6 only.</summary>
        public static float QuickAtan2(float y, float x)
        {
            float across = y < 0 ? -y : y,
                along = x < 0 ? -x : x;
            if (across + along == 0)
                return 0;

            // The odd polynomial of degree 11 with the least largest error from 0 to 1.
            float t = along < across ? along / across : across / along,
                r = t * t,
                tail = 0.11642638f - r * (0.05264724f - r * 0.01171909f),
                angle = t * (0.99997722f - r * (0.33262282f - r * (0.19354034f - r * tail)));
            if (along < across)
                angle = (float)HalfPi - angle;
            if (x < 0)
                angle = (float)Pi - angle;
            return y < 0 ? -angle : angle;
        }

        /// <summary>Zero below -708 and infinite above 709, a little inside the range of a double.</summary>
        public static double Exp(double x)
        {
            if (double.IsNaN(x))
                return x;
            if (x < -708)
                return 0;
            if (709 < x)
                return double.PositiveInfinity;

            // x = n ln 2 + r with |r| <= 0.35, where Taylor's series to the 13th power is within 5e-18.
            long n = Round(x / LogOfTwo);
            double r = x - n * 6.93147180369123816490e-1 - n * 1.90821492927058770002e-10;
            double sum = 1;
            for (int power = 13; power > 0; power--)
                sum = 1 + sum * r / power;
            return sum * BitConverter.Int64BitsToDouble((n + 1023) << 52);
        }

        /// <summary>The natural logarithm of a positive number.</summary>
        public static double Log(double x)
        {
            if (x <= 0)
                return x < 0 ? double.NaN : double.NegativeInfinity;
            if (!IsFinite(x))
                return x;
            if (x < 1e-300)
                return Log(x * TwoToThe200) - 200 * LogOfTwo;

            // x = 2^n m with m in [0.707, 1.414], and ln m = 2 artanh t with |t| < 0.172.
            long bits = BitConverter.DoubleToInt64Bits(x);
            long n = (bits - 0x3FE6A09E667F3BCDL) >> 52;
            double m = BitConverter.Int64BitsToDouble(bits - (n << 52));
            double t = (m - 1) / (m + 1);
            return n * LogOfTwo + 2 * t * OddSeries(t * t);
        }

        // For t in [0, 1]. Taking off 30 degrees leaves |t| <= tan 15 degrees.
        private static double Atan(double t)
        {
            const double TanThirty = 0.57735026918962576451;
            if (t < 0.268)
                return t * OddSeries(-t * t);
            t = (t - TanThirty) / (1 + t * TanThirty);
            return Pi / 6 + t * OddSeries(-t * t);
        }

        // 1 + r/3 + r^2/5 + ... For |r| < 0.072 the first term left out is below 5e-17.
        private static double OddSeries(double r) =>
            1
            + r
                * (
                    1.0 / 3
                    + r
                        * (
                            1.0 / 5
                            + r
                                * (
                                    1.0 / 7
                                    + r
                                        * (
                                            1.0 / 9
                                            + r
                                                * (
                                                    1.0 / 11
                                                    + r
                                                        * (
                                                            1.0 / 13
                                                            + r
                                                                * (
                                                                    1.0 / 15
                                                                    + r
                                                                        * (
                                                                            1.0 / 17
                                                                            + r
                                                                                * (
                                                                                    1.0 / 19
                                                                                    + r
                                                                                        * (
                                                                                            1.0 / 21
                                                                                            + r
                                                                                                * (
                                                                                                    1.0 / 23
                                                                                                    + r * (1.0 / 25)
                                                                                                )
                                                                                        )
                                                                                )
                                                                        )
                                                                )
                                                        )
                                                )
                                        )
                                )
                        )
                );
    }
}
