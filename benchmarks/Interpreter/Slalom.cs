using NanoOrientation;
using NanoOrientation.Simulator;

namespace Interpreter
{
    /// <summary>
    /// A car that stands for two and a half seconds, speeds up to 6 m/s and weaves from side to side.
    /// </summary>
    internal static class Slalom
    {
        private const double HalfStep = 1e-3;

        public static Motion Drive =>
            new(Attitude, t => (Velocity(t + HalfStep) - Velocity(t - HalfStep)) * (0.5 / HalfStep));

        private static Rotation Attitude(double t) =>
            Rotation.CreateFromAxisAngle(Vector3D.UnitZ, 1.2 * (Motion.Ramp(t, 4, 9) - Motion.Ramp(t, 8, 13)));

        private static Vector3D Velocity(double t) =>
            Attitude(t).Rotate(new Vector3D(6 * Motion.Ramp(t, 2.5, 8), 0, 0));
    }
}
