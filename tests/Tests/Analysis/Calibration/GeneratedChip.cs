using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Analysis.Calibration;

/// <summary>
/// A sensor with known errors. Each matrix takes the truth in the board's axes to a reading. The defaults are flawless
/// but for an MPU6050's noise and the steps of its widest ranges.
/// </summary>
internal sealed record GeneratedChip(int Seed)
{
    private const double FineHertz = 400,
        ChipHertz = 200;
    private const double GyroNoiseDensity = 0.005 * Degree,
        GyroStep = Degree / 16.4,
        AccelerometerNoiseDensity = 400e-6 * G,
        AccelerometerStep = G / 2048,
        MagnetometerNoise = 0.4,
        MagnetometerStep = 0.15;

    public Matrix3x3 Accelerometer { get; init; } = Matrix3x3.Identity;

    public Vector3D AccelerometerOffset { get; init; }

    public Vector3D GyroGain { get; init; } = new(1, 1, 1);

    public Matrix3x3 GyroCross { get; init; } = Matrix3x3.Identity;

    public Vector3D GyroOffset { get; init; }

    /// <summary>How far the gyro's offset moves as the chip warms, with a time constant of a minute.</summary>
    public Vector3D GyroWarming { get; init; }

    /// <summary>The gyro's reading for each m/s².</summary>
    public Matrix3x3 GyroLean { get; init; }

    /// <summary>Null for a sensor without one.</summary>
    public Matrix3x3? Magnetometer { get; init; }

    public Vector3D HardIron { get; init; }

    public double MagnetometerLag { get; init; }

    public double MagnetometerHertz { get; init; } = 50;

    /// <summary>Whether rows between two readings repeat the last one, or are empty.</summary>
    public bool RepeatsField { get; init; }

    public Vector3D EarthField { get; init; } = Flight.EarthField;

    /// <summary>
    /// Every error within the MPU6050's data sheet: anywhere for even seeds, at a limit for odd ones.
    /// </summary>
    public static GeneratedChip WithinDataSheet(int seed)
    {
        var random = new Random(seed);
        double Within(double limit) => limit * (seed % 2 == 0 ? 2 * random.NextDouble() - 1 : 2 * random.Next(2) - 1);
        Vector3D Three(double limit) => new(Within(limit), Within(limit), Within(limit));
        Matrix3x3 Cross() => Fill(i => i % 4 == 0 ? 1 : Within(0.02));
        return new GeneratedChip(seed)
        {
            Accelerometer = Algebra.Diagonal(new Vector3D(1, 1, 1) + Three(0.03)) * Cross(),
            AccelerometerOffset = new Vector3D(Within(0.05), Within(0.05), Within(0.08)) * G,
            GyroGain = new Vector3D(1, 1, 1) + Three(0.03),
            GyroCross = Cross(),
            GyroOffset = Three(20 * Degree),
            GyroWarming = Three(0.5 * Degree),
            GyroLean = Fill(_ => Within(0.1 * Degree / G)),
        };
    }

    /// <summary>With a magnetometer along the given axes, up to 3° askew, among iron, and up to 20 ms late.</summary>
    public GeneratedChip WithMagnetometer(Matrix3x3 axes)
    {
        var random = new Random(Seed + 1000);
        Matrix3x3 softIron = Fill(i =>
            (i % 4 == 0 ? 1 : 0) + (i % 4 == 0 ? 0.15 : 0.03) * (2 * random.NextDouble() - 1)
        );
        return this with
        {
            Magnetometer = axes.Transposed() * About(random.Noise(1), 3 * random.NextDouble()).ToMatrix() * softIron,
            HardIron = random.Noise(80),
            MagnetometerLag = 0.02 * random.NextDouble(),
        };
    }

    /// <summary>Samples whose rate and force are the means over their step. The rate must divide 200 Hz.</summary>
    public List<SensorSample> Record(Motion motion, double seconds, double hertz)
    {
        var random = new Random(Seed + 2000);
        Matrix3x3 gyro = Algebra.Diagonal(GyroGain) * GyroCross;
        int parts = (int)(FineHertz / hertz);
        Rotation before = motion.Attitude(0);
        List<SensorSample> samples = [];
        Vector3D? field = null;
        double lastFieldTime = -1;
        for (int row = 1; row <= seconds * hertz; row++)
        {
            double time = row / hertz;
            Vector3D rate = default,
                force = default;
            for (int part = parts - 1; part >= 0; part--)
            {
                double t = time - part / FineHertz;
                Rotation now = motion.Attitude(t);
                Vector3D acceleration = motion.Acceleration?.Invoke(t) ?? default;
                rate += (before.Inverse() * now).ToRotationVector() * hertz;
                force += now.Inverse().Rotate(acceleration + Vector3D.UnitZ * G) * (1.0 / parts);
                before = now;
            }

            Vector3D offset = GyroOffset + GyroWarming * (1 - Math.Exp(-time / 60)) + GyroLean.Transform(force);
            rate = gyro.Transform(rate) + offset + random.Noise(GyroNoiseDensity * Math.Sqrt(hertz));
            force = ReadForce(force) + random.Noise(AccelerometerNoiseDensity * Math.Sqrt(hertz));

            double fieldTime = Math.Floor(time * MagnetometerHertz + 1e-9) / MagnetometerHertz;
            if (Magnetometer != null && fieldTime > lastFieldTime)
            {
                Vector3D reading = ReadField(motion.Attitude(Math.Max(0, fieldTime - MagnetometerLag)));
                field = Quantise(reading + random.Noise(MagnetometerNoise), MagnetometerStep);
            }
            else if (!RepeatsField)
            {
                field = null;
            }

            // A mean of several readings has finer steps than one.
            lastFieldTime = fieldTime;
            rate = Quantise(rate, GyroStep * hertz / ChipHertz);
            force = Quantise(force, AccelerometerStep * hertz / ChipHertz);
            samples.Add(new SensorSample(time, 1 / hertz, false, rate, force, field));
        }

        return samples;
    }

    /// <summary>The worst still tilt that a calibration leaves, in the gyro's axes.</summary>
    public double TiltErrorDegrees(SensorCalibration calibration)
    {
        Matrix3x3 toGyro = GyroAxes();
        double Error(Vector3D up) => Degrees(calibration.CorrectAcceleration(ReadForce(up * G)), toGyro.Transform(up));
        return Attitudes().Max(attitude => Error(attitude.Inverse().Rotate(Vector3D.UnitZ)));
    }

    /// <summary>The worst error that a calibration leaves in a turn about one of the gyro's axes.</summary>
    public double ScaleErrorPercent(SensorCalibration calibration)
    {
        Matrix3x3 gyro = Algebra.Diagonal(GyroGain) * GyroCross * GyroAxes().Transposed();
        double Gain(Vector3D axis) => Vector3D.Dot(calibration.CorrectAngularRate(gyro.Transform(axis)), axis);
        return new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.Max(axis => 100 * Math.Abs(Gain(axis) - 1));
    }

    /// <summary>
    /// The worst heading that a calibration leaves in any attitude, with the tilt from the calibrated accelerometer or
    /// else the true one.
    /// </summary>
    public double HeadingErrorDegrees(SensorCalibration calibration, bool usesTrueTilt = false)
    {
        Matrix3x3 toGyro = GyroAxes();
        double Error(Rotation attitude)
        {
            Vector3D up = attitude.Inverse().Rotate(Vector3D.UnitZ);
            Vector3D seenUp = usesTrueTilt ? toGyro.Transform(up) : calibration.CorrectAcceleration(ReadForce(up * G));
            Vector3D east = Vector3D.Cross(calibration.CorrectMagneticField(ReadField(attitude)), seenUp);
            return Degrees(east, toGyro.Transform(attitude.Inverse().Rotate(Vector3D.UnitX)));
        }

        return Attitudes().Max(Error);
    }

    private static Matrix3x3 Fill(Func<int, double> element) =>
        Enumerable.Range(0, 9).Select(element).ToArray().ToMatrix();

    private static Vector3D Quantise(Vector3D v, double step) =>
        new Vector3D(Math.Round(v.X / step), Math.Round(v.Y / step), Math.Round(v.Z / step)) * step;

    private static double Degrees(Vector3D a, Vector3D b) =>
        2 * Math.Asin(Math.Min(1, (a.Normalized() - b.Normalized()).Length / 2)) / Degree;

    private static IEnumerable<Rotation> Attitudes()
    {
        var random = new Random(7);
        return Enumerable.Range(0, 400).Select(_ => random.NextRotation());
    }

    // From the board's axes to the square ones nearest to the gyro's own. No recording can show the board's.
    private Matrix3x3 GyroAxes()
    {
        Svd<double> parts = GyroCross.ToDense().Svd();
        Matrix<double> nearest = parts.U * parts.VT;
        return nearest.ToRowMajorArray().ToMatrix();
    }

    private Vector3D ReadForce(Vector3D force) => Accelerometer.Transform(force) + AccelerometerOffset;

    private Vector3D ReadField(Rotation attitude) =>
        Magnetometer!.Value.Transform(attitude.Inverse().Rotate(EarthField)) + HardIron;
}
