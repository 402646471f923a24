using NanoOrientation.Simulator;

namespace NanoOrientation.Monitor.Demo;

/// <summary>The chips on the demo's board.</summary>
internal sealed record DemoParts(ImuModel Chip = ImuModel.Mpu6050, MagnetometerModel? Magnetometer = null)
{
    // As on a GY-87, and inside an MPU9250.
    private bool IsMagnetometerBehindChip =>
        Chip == ImuModel.Mpu6050 || (Chip, Magnetometer) is (ImuModel.Mpu9250, MagnetometerModel.Ak8963);

    /// <summary>Puts the chips on a bus, and calibrates the magnetometer unless the calibration covers it.</summary>
    public SimulatedBus Assemble(SimulatedClock clock, Motion motion, SensorCalibration calibration)
    {
        SimulatedImu chip = Parts.Create(Chip, clock, motion);
        chip.ClockError = 0.0037;

        // What a calibration leaves of a real chip's errors.
        chip.Element.GyroGain = new Vector3D(1.003, 0.997, 1.002);
        chip.Element.AccelerometerOffset = new Vector3D(0.04, -0.03, 0.05);

        var bus = new SimulatedBus(clock, chip);
        if (Magnetometer is not MagnetometerModel model)
            return bus;
        bus.Magnetometer = Parts.Create(model, clock, motion.MagneticField);
        bus.IsMagnetometerBehindChip = IsMagnetometerBehindChip;
        if (!calibration.HasMagnetometer)
            bus.Magnetometer.Calibrate(calibration);
        return bus;
    }
}
