using NanoOrientation;
using NanoOrientation.FourD;

namespace Samples
{
    public static class TwoSensors
    {
        public static Rotation Run(out PlaneRotation first, out PlaneRotation second)
        {
            Rotation earth = Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(0, 0, 30));
            Rotation mounting = Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(90, 0, 0));
            var aToB = new Rotation4D(earth, mounting);

            Rotation a = Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(0, 10, 0));
            Rotation b = aToB.Apply(a); // roll 90, pitch 10, yaw 30
            aToB.ToPlanes(out first, out second); // turns of 60 and -30 degrees
            return b;
        }
    }
}
