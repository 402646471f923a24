using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings;

/// <summary>A file for each sensor, each at its own rate.</summary>
public class JoinTests : ToolTest
{
    private const string LoggerHeader = "time,seconds_elapsed,z,y,x";

    private static readonly Reading[] Gyro = Of(Tour, 14);
    private static readonly Reading[] Accelerometer = Of(Tour, 14, 43, seed: 2)[1..];
    private static readonly Reading[] Magnetometer = Of(Tour, 14, 10, seed: 3);

    [Fact]
    public void PhyphoxsFilesAreJoinedByTime()
    {
        string gyro = Phyphox("Gyroscope.csv", "", "rad/s", Gyro, r => r.Rate);
        string force = Phyphox("Accelerometer.csv", "", "m/s^2", Accelerometer, r => r.Force);
        EndsRight(Run("replay", force, gyro), hasField: false);
        Run("replay", gyro).Failed("give replay both files, or their folder");

        Phyphox("Linear Acceleration.csv", "Linear Acceleration ", "m/s^2", Accelerometer, _ => Vector3D.UnitX);
        Phyphox("Gravity.csv", "", "m/s^2", Accelerometer, _ => Vector3D.UnitX * G);
        Phyphox("Magnetometer.csv", "Magnetic Field ", "µT", Magnetometer, r => r.Field);
        Save("property,value\nversion,1.1\n", "device.csv");
        EndsRight(Run("replay", Folder), hasField: true);
        Run("replay", Folder, "-o", gyro).Failed("would overwrite");
    }

    [Fact]
    public void AChoiceOfColumnsIsOfTheFileThatHoldsTheSensor()
    {
        Phyphox("a.csv", "", "rad/s", Gyro, r => r.Rate);
        Phyphox("b.csv", "", "m/s^2", Accelerometer, r => r.Force);
        Phyphox("c.csv", "", "µT", Magnetometer, r => Flipped(r.Field));
        Assert.Contains("--columns mx=2,my=-3,mz=-4", Run("replay", Folder).Messages);
        EndsRight(Run("replay", Folder, "--columns", "mx=2,my=-3,mz=-4"), hasField: true);
    }

    [Theory]
    [InlineData("android", "false", 1)]
    [InlineData("ios", "false", -1)]
    [InlineData("ios", "true", 1)]
    public void SensorLoggersAccelerometerGetsItsGravityBack(string platform, string isStandardised, int sign)
    {
        static Vector3D Gravity(Reading r) => r.Attitude.Inverse().Rotate(Vector3D.UnitZ * G);
        Save($"version,platform,standardisation\n3,{platform},{isStandardised}\n", "Metadata.csv");
        Logger("Gyroscope.csv", Gyro, r => r.Rate);
        Logger("Accelerometer.csv", Accelerometer, r => (r.Force - Gravity(r)) * sign);
        Run("replay", Folder).Failed("without gravity");

        if (platform == "android")
            Logger("TotalAcceleration.csv", Accelerometer, r => r.Force);
        else
            Logger("Gravity.csv", Accelerometer, r => Gravity(r) * sign);
        EndsRight(Run("replay", Folder), hasField: false);
    }

    [Fact]
    public void SensorsThatTakeTurnsInOneFileAreJoinedToo()
    {
        IEnumerable<(double Seconds, string Cells)> rows = Gyro.Select(r => (r.Seconds, $"{Text(r.Rate)},,,"))
            .Concat(Accelerometer.Select(r => (r.Seconds, $",,,{Text(r.Force)}")));
        string lines = string.Concat(rows.OrderBy(row => row.Seconds).Select(row => $"{row.Seconds},{row.Cells}\n"));
        Outcome outcome = Run("replay", Save($"{CleanHeader}\n{lines}"));
        EndsRight(outcome, hasField: false);
        Assert.Equal("", outcome.Messages);
    }

    [Fact]
    public void Px4sFolderGivesItsBestTopics()
    {
        const string Raw = "timestamp,device_id,x,y,z";
        void Topic(string name, string header, Reading[] readings, Func<Reading, string> cells) =>
            Save(Lines(header, readings, r => $"{r.Milliseconds * 1000},{cells(r)}"), $"flight_{name}.csv");
        Topic(
            "sensor_combined_0",
            "timestamp,gyro_rad[0],gyro_rad[1],gyro_rad[2],"
                + "accelerometer_m_s2[0],accelerometer_m_s2[1],accelerometer_m_s2[2]",
            Gyro,
            r => $"{Text(Flipped(r.Rate))},{Text(Flipped(r.Force))}"
        );
        Topic("sensor_gyro_0", Raw, Magnetometer, _ => "7,1,1,1");
        Topic("sensor_gyro_fft_0", "timestamp,peak", Magnetometer, _ => "80");
        Topic("sensor_mag_0", Raw, Magnetometer, r => $"8,{Text(Flipped(r.Field) * 0.01)}");
        Topic("sensor_mag_1", Raw, Magnetometer, _ => "9,1,1,1");
        EndsRight(Run("replay", Folder), hasField: true);
    }

    [Fact]
    public void RowsWithNoPartnerAreCounted()
    {
        Phyphox("Gyroscope.csv", "", "rad/s", Gyro, r => r.Rate);
        Phyphox("Accelerometer.csv", "", "m/s^2", Gyro[..300], r => r.Force);
        Outcome outcome = Run("replay", Folder).Succeeded();
        Assert.Equal(301, outcome.Rows.Length);
        Assert.Contains("left out 49 with no accelerometer reading near its time (lines 303, ", outcome.Messages);
    }

    [Fact]
    public void FilesThatDoNotBelongTogetherAreRefused()
    {
        Run("replay", Folder).Failed("has no log");
        string gyro = Phyphox("Gyroscope.csv", "", "rad/s", Gyro, r => r.Rate);
        Reading[] later = Array.ConvertAll(Accelerometer, r => r with { Seconds = r.Seconds + 100 });
        Run("replay", gyro, Phyphox("Accelerometer.csv", "", "m/s^2", later, r => r.Force)).Failed("shares no time");
        Run("replay", Save(SixAxes(Gyro), "1.csv"), Save(SixAxes(Gyro), "2.csv")).Failed("hold the gyroscope");
    }

    private static void EndsRight(Outcome outcome, bool hasField)
    {
        Assert.Equal(Gyro.Select(r => r.Seconds), outcome.Succeeded().Rows.Select(row => row.Seconds));
        Assert.DoesNotContain("warning", outcome.Messages);
        Assert.Equal(hasField, outcome.Messages.Contains("gives the magnetometer"));
        Near(Angles(40, 30, 90), outcome.Rows[^1].Attitude, 1);
    }

    private string Phyphox(string name, string sensor, string unit, Reading[] readings, Func<Reading, Vector3D> of)
    {
        string header = "\"Time (s)\"" + string.Concat("XYZ".Select(axis => $",\"{sensor}{axis} ({unit})\""));
        return Save(Lines(header, readings, r => $"{r.Seconds:E6},{Text(of(r))}"), name);
    }

    private void Logger(string name, Reading[] readings, Func<Reading, Vector3D> of)
    {
        string Line(Reading r) => $"{1700000000000 + r.Milliseconds}000000,{r.Seconds},{of(r).Z},{of(r).Y},{of(r).X}";
        Save(Lines(LoggerHeader, readings, Line), name);
    }
}
