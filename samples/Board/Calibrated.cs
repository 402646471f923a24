using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace Samples
{
    public static class Calibrated
    {
        public static Imu CreateSensor(IRegisterBus bus, IClock clock, SensorCalibration calibration) =>
            new(bus, clock, new ImuSettings { Calibration = calibration });
    }
}
