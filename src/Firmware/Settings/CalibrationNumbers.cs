namespace NanoOrientation.Firmware
{
    /// <summary>Each sensor's calibration as a row of numbers: offset, scale, then the matrix by rows.</summary>
    internal static class CalibrationNumbers
    {
        public static double[] OfAccelerometer(SensorCalibration calibration)
        {
            var numbers = new double[15];
            Put(calibration.AccelerometerOffset, numbers, 0);
            Put(calibration.AccelerometerScale, numbers, 3);
            Put(calibration.AccelerometerMatrix, numbers, 6);
            return numbers;
        }

        public static double[] OfGyro(SensorCalibration calibration)
        {
            var numbers = new double[3];
            Put(calibration.GyroScale, numbers, 0);
            return numbers;
        }

        public static double[] OfMagnetometer(SensorCalibration calibration)
        {
            var numbers = new double[12];
            Put(calibration.MagnetometerOffset, numbers, 0);
            Put(calibration.MagnetometerMatrix, numbers, 3);
            return numbers;
        }

        public static void ToAccelerometer(double[] numbers, SensorCalibration calibration)
        {
            calibration.AccelerometerOffset = VectorAt(numbers, 0);
            calibration.AccelerometerScale = VectorAt(numbers, 3);
            calibration.AccelerometerMatrix = MatrixAt(numbers, 6);
        }

        public static void ToGyro(double[] numbers, SensorCalibration calibration) =>
            calibration.GyroScale = VectorAt(numbers, 0);

        public static void ToMagnetometer(double[] numbers, SensorCalibration calibration)
        {
            calibration.MagnetometerOffset = VectorAt(numbers, 0);
            calibration.MagnetometerMatrix = MatrixAt(numbers, 3);
        }

        private static Vector3D VectorAt(double[] n, int at) => new(n[at], n[at + 1], n[at + 2]);

        private static Matrix3x3 MatrixAt(double[] n, int at) =>
            new(n[at], n[at + 1], n[at + 2], n[at + 3], n[at + 4], n[at + 5], n[at + 6], n[at + 7], n[at + 8]);

        private static void Put(in Vector3D vector, double[] numbers, int at)
        {
            numbers[at] = vector.X;
            numbers[at + 1] = vector.Y;
            numbers[at + 2] = vector.Z;
        }

        private static void Put(in Matrix3x3 matrix, double[] numbers, int at)
        {
            Put(new Vector3D(matrix.M11, matrix.M12, matrix.M13), numbers, at);
            Put(new Vector3D(matrix.M21, matrix.M22, matrix.M23), numbers, at + 3);
            Put(new Vector3D(matrix.M31, matrix.M32, matrix.M33), numbers, at + 6);
        }
    }
}
