namespace NanoOrientation.Analysis.Calibration;

/// <summary>One list of numbers in a calibration file.</summary>
/// <param name="Name">Its key in the file.</param>
/// <param name="Property">Its name in <see cref="SensorCalibration"/>.</param>
/// <param name="Count">Three for a vector, nine for a matrix by rows.</param>
/// <param name="Limits">What <see cref="SensorCalibration"/> allows, in words that can follow "must have".</param>
/// <param name="Get">Its numbers in a file.</param>
/// <param name="With">A copy of a file, with these numbers.</param>
/// <param name="Apply">Sets it in a calibration, which throws beyond the limits.</param>
/// <param name="FirstVersion">The first version of the file that has it.</param>
internal sealed record CalibrationKey(
    string Name,
    string Property,
    int Count,
    string Limits,
    Func<CalibrationFile, double[]?> Get,
    Func<CalibrationFile, double[]?, CalibrationFile> With,
    Action<SensorCalibration, double[]> Apply,
    int FirstVersion = 1
)
{
    public static IReadOnlyList<CalibrationKey> All { get; } =
    [
        new(
            "accelerometer_offset_mps2",
            nameof(SensorCalibration.AccelerometerOffset),
            3,
            "numbers from -5 to 5",
            file => file.AccelerometerOffsetMps2,
            (file, values) => file with { AccelerometerOffsetMps2 = values },
            (calibration, values) => calibration.AccelerometerOffset = values.VectorAt()
        ),
        new(
            "accelerometer_scale",
            nameof(SensorCalibration.AccelerometerScale),
            3,
            "numbers from 0.5 to 2",
            file => file.AccelerometerScale,
            (file, values) => file with { AccelerometerScale = values },
            (calibration, values) => calibration.AccelerometerScale = values.VectorAt()
        ),
        new(
            "accelerometer_matrix",
            nameof(SensorCalibration.AccelerometerMatrix),
            9,
            "numbers within 0.2 of 1, 0, 0, 0, 1, 0, 0, 0, 1",
            file => file.AccelerometerMatrix,
            (file, values) => file with { AccelerometerMatrix = values },
            (calibration, values) => calibration.AccelerometerMatrix = values.ToMatrix(),
            FirstVersion: 2
        ),
        new(
            "gyro_scale",
            nameof(SensorCalibration.GyroScale),
            3,
            "numbers from 0.5 to 2",
            file => file.GyroScale,
            (file, values) => file with { GyroScale = values },
            (calibration, values) => calibration.GyroScale = values.VectorAt()
        ),
        new(
            "magnetometer_offset_ut",
            nameof(SensorCalibration.MagnetometerOffset),
            3,
            "numbers from -100000 to 100000",
            file => file.MagnetometerOffsetUt,
            (file, values) => file with { MagnetometerOffsetUt = values },
            (calibration, values) => calibration.MagnetometerOffset = values.VectorAt()
        ),
        new(
            "magnetometer_matrix",
            nameof(SensorCalibration.MagnetometerMatrix),
            9,
            "a determinant from 0.1 to 10, or from -10 to -0.1",
            file => file.MagnetometerMatrix,
            (file, values) => file with { MagnetometerMatrix = values },
            (calibration, values) => calibration.MagnetometerMatrix = values.ToMatrix()
        ),
    ];
}
