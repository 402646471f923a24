using System.Text.Json;
using NanoOrientation.Simulator;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings;

/// <summary>One motion, as each tool writes it, must end at the attitude that it truly ends at.</summary>
public class KnownFormatTests : ToolTest
{
    private const string ArduPilotTypes = """
        FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns
        FMT, 131, 43, IMU, QBfffffff, TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,T
        FMT, 132, 43, MAG, QBhhhhhh, TimeUS,I,MagX,MagY,MagZ,OfsX,OfsY,OfsZ
        FMT, 133, 23, ATT, QccccCC, TimeUS,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw
        PARM, 100, INS_USE, 1
        """;

    private const string Px4Header =
        "timestamp,gyro_rad[0],gyro_rad[1],gyro_rad[2],gyro_integral_dt,accelerometer_timestamp_relative,"
        + "accelerometer_m_s2[0],accelerometer_m_s2[1],accelerometer_m_s2[2]";

    private const string NineZeros = "0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0";

    private static readonly Reading[] Data = Of(Tour, 14);

    private static readonly Dictionary<string, Sample> SensorLogs = new()
    {
        ["PX4"] = new(Px4Header, Px4Line, "forward-right-down"),
        ["PX4, retyped"] = new(Px4Header.ToUpperInvariant().Replace('_', ' '), Px4Line, "forward-right-down"),
        ["ArduPilot"] = new(ArduPilotTypes, ArduPilotLines, "ArduPilot's text log", HasField: true),
        ["ArduPilot with no compass"] = new(ArduPilotTypes, r => ArduPilotLines(r).Split('\n')[0], "ArduPilot"),
        ["ArduPilot's IMU table"] = new(
            "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,T",
            r => $"{Micros(r)},0,{Text(Flipped(r.Rate))},{Text(Flipped(r.Force))},30\n{Micros(r)},1,1,1,1,0,0,-9,30",
            "--mounting x,-y,-z",
            "--mounting x,-y,-z"
        ),
        ["blackbox_decode"] = new(
            "loopIteration, time (us), gyroADC[0], gyroADC[1], gyroADC[2], "
                + "accSmooth[0] (m/s/s), accSmooth[1] (m/s/s), accSmooth[2] (m/s/s), flightModeFlags (flags)",
            r => $"{r.Index}, {Micros(r)}, {Whole(r.Dps * 16.4, ", ")}, {Text(r.Force, ", ")}, ANGLE_MODE|HORIZON_MODE",
            "gyroscope is in counts:2000"
        ),
        ["Blackbox Explorer"] = new(
            "\"Product\",\"Blackbox flight data recorder\"\n\"acc_1G\",1365\n"
                + "loopIteration,time,gyroADC[0],gyroADC[1],gyroADC[2],accSmooth[0],accSmooth[1],accSmooth[2]",
            r => $"{r.Index},{Micros(r)},{Text(r.Dps, ",", "F1")},{Whole(r.Gs * 1365)}",
            "counts of 1/1365 g"
        ),
        ["Gyroflow"] = new(
            "GYROFLOW IMU LOG\nversion,1.3\ntscale,0.04\ngscale,0.0013\nascale,0.0003\nt,gx,gy,gz,ax,ay,az",
            r => $"{r.Index},{Whole(r.Rate * (1 / 0.0013))},{Whole(r.Gs * (1 / 0.0003))}",
            "0.0013 rad/s (gscale)"
        ),
        ["ros2 topic echo"] = new(
            "",
            r =>
                $"{1700000000 + r.Milliseconds / 1000},{r.Milliseconds % 1000 * 1000000},imu_link,0.0,0.0,0.0,1.0,"
                + $"{NineZeros},{Text(r.Rate)},{NineZeros},{Text(r.Force)},{NineZeros}",
            "a ROS export"
        ),
        ["ROS, in degrees and g"] = new(
            "__time,/imu/angular_velocity/x,/imu/angular_velocity/y,/imu/angular_velocity/z,"
                + "/imu/linear_acceleration/x,/imu/linear_acceleration/y,/imu/linear_acceleration/z",
            r => $"{r.Seconds},{Text(r.Dps)},{Text(r.Gs)}",
            "gyroscope is in deg/s"
        ),
        ["Xsens, with a rate and a counter that wraps"] = new(
            "// Update Rate: 25.0Hz\nPacketCounter\tSampleTimeFine\tAcc_X\tAcc_Y\tAcc_Z\tGyr_X\tGyr_Y\tGyr_Z",
            r => $"{(r.Index + 65400) % 65536}\t\t{Text(r.Force, "\t")}\t{Text(r.Rate, "\t")}",
            "title's 25 Hz"
        ),
        ["Xsens MTi"] = new(
            "// General information:\nPacketCounter\tSampleTimeFine\tAcc_X\tAcc_Y\tAcc_Z\tGyr_X\tGyr_Y\tGyr_Z",
            r => $"{r.Index}\t{r.Milliseconds * 10}\t{Text(r.Force, "\t")}\t{Text(r.Rate, "\t")}",
            "ticks of 0.1 ms"
        ),
        ["Xsens DOT"] = new(
            "sep=,\nPacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z,",
            r => $"{r.Index}, {Micros(r)}, {Text(r.Force, ", ")}, {Text(r.Dps, ", ")}, ",
            "time is in us"
        ),
        ["WitMotion, with two devices"] = new(
            "time\tDeviceName\tAccX(g)\tAccY(g)\tAccZ(g)\tAsX(°/s)\tAsY(°/s)\tAsZ(°/s)\tHX(uT)\tHY(uT)\tHZ(uT)",
            r =>
                $"2024-1-5 9:3:{r.Milliseconds / 1000}:{r.Milliseconds % 1000}\tWT901(00:01)\t"
                + $"{Text(r.Gs, "\t")}\t{Text(r.Dps, "\t")}\t{Text(r.Field, "\t")}\n"
                + "2024-1-5 9:3:0:0\tWT901(00:02)\t0\t0\t1\t0\t0\t0\t1\t1\t1",
            "only WT901(00:01) is used",
            HasField: true
        ),
        ["OpenLog Artemis"] = new(
            "rtcDate,rtcTime,aX,aY,aZ,gX,gY,gZ,mX,mY,mZ,imu_degC,gps_Time,output_Hz,",
            r =>
                $"01/01/2000,00:00:{r.Seconds:00.00},{Text(r.Gs * 1000)},{Text(r.Dps)},{Text(Flipped(r.Field))},"
                + "25.00,12:00:00.000,25.00,",
            "my=-10,mz=-11",
            HasField: true
        ),
        ["i2cdevlib"] = new("", I2cdevlibLine, "i2cdevlib", "--rate 25"),
        ["i2cdevlib, stamped by the IDE"] = new(
            "",
            r => $"12:00:{r.Seconds:00.000} -> {I2cdevlibLine(r)}",
            "counts:250"
        ),
        ["MPU6050_light"] = new(
            "",
            r =>
                $"TEMPERATURE: 24.10\nACCELERO  X: {r.Gs.X:F2}\tY: {r.Gs.Y:F2}\tZ: {r.Gs.Z:F2}\n"
                + $"GYRO      X: {r.Dps.X:F2}\tY: {r.Dps.Y:F2}\tZ: {r.Dps.Z:F2}\n"
                + "ACC ANGLE X: 0.00\tY: 0.00\nANGLE     X: 0.00\tY: 0.00\tZ: 0.00\n=====\n",
            "MPU6050_light",
            "--rate 25"
        ),
        ["the Playground's sketch"] = new(
            "",
            r =>
                $"AcX = {r.Gs.X * 16384:F0} | AcY = {r.Gs.Y * 16384:F0} | AcZ = {r.Gs.Z * 16384:F0} | Tmp = 24.10 | "
                + $"GyX = {r.Dps.X * 131:F0} | GyY = {r.Dps.Y * 131:F0} | GyZ = {r.Dps.Z * 131:F0}",
            "Playground",
            "--rate 25"
        ),
        ["Physics Toolbox"] = new(
            "time,gFx,gFy,gFz,ax,ay,az,wx,wy,wz",
            r => $"{r.Seconds},{Text(r.Gs)},{Text(WithoutGravity(r))},{Text(r.Rate)}",
            "gFx, gFy and gFz"
        ),
        ["the plainer names are without gravity"] = new(
            "timestamp,acc.x,acc.y,acc.z,accelerometer_lsm6.x,accelerometer_lsm6.y,accelerometer_lsm6.z,gx,gy,gz",
            r => $"{r.Seconds},{Text(WithoutGravity(r))},{Text(r.Force)},{Text(r.Rate)}",
            "the one from column 5"
        ),
        ["HyperIMU"] = new(
            "@ logger\n\ntimestamp,accelerometer_lsm6ds3_c.x,accelerometer_lsm6ds3_c.y,accelerometer_lsm6ds3_c.z,"
                + "gyroscope.x,gyroscope.y,gyroscope.z,"
                + "linear_Acceleration.x,linear_Acceleration.y,linear_Acceleration.z",
            r => $"{r.Milliseconds},{Text(r.Force)},{Text(r.Rate)},{Text(WithoutGravity(r))}",
            "the one from column 2"
        ),
        ["thousandths of a degree"] = new(
            "ms,ax,ay,az,gx,gy,gz",
            r => $"{r.Milliseconds},{Whole(r.Gs * 1000)},{Whole(r.Dps * 1000)}",
            "gyroscope is in mdeg/s"
        ),
        ["ST's counts"] = new(
            "ms,ax,ay,az,gx,gy,gz",
            r => $"{r.Milliseconds},{Whole(r.Gs * 16384)},{Whole(r.Dps * (1 / 0.00875))}",
            "8.75 mdeg/s"
        ),
        ["a header in a comment"] = new(
            "# time (s) wx wy wz ax ay az",
            r => $"{r.Seconds} {Text(r.Rate, " ")} {Text(r.Force, " ")}",
            "rad/s"
        ),
        ["Portuguese, with a rate in the title"] = new(
            "Sampling rate: 25 Hz\namostra,aceleração_x,aceleração_y,aceleração_z,giro_x,giro_y,giro_z",
            r => $"{r.Index},{Text(r.Gs)},{Text(r.Dps)}",
            "title's 25 samples a second"
        ),
    };

    private static readonly Dictionary<string, Sample> AttitudeLogs = new()
    {
        ["PX4"] = new("timestamp,q[0],q[1],q[2],q[3]", r => $"{Micros(r)},{Wxyz(Ned(r))}", "PX4"),
        ["ArduPilot"] = new(ArduPilotTypes, ArduPilotLines, "ArduPilot"),
        ["TUM"] = new("# ground truth\n# timestamp tx ty tz qx qy qz qw", TumLine, "TUM"),
        ["TUM with no header"] = new("", TumLine, "taken to be timestamp tx ty tz qx qy qz qw"),
        ["x-IMU3"] = new("Timestamp (us),W,X,Y,Z", r => $"{Micros(r)},{Wxyz(r.Attitude)}", "x-IMU3"),
        ["x-IMU3, older"] = new(
            "Timestamp (us),W Element,X Element,Y Element,Z Element",
            r => $"{Micros(r)},{Wxyz(r.Attitude)}",
            "x-IMU3"
        ),
        ["Xsens"] = new(
            "// Update Rate: 25.0Hz\nPacketCounter,Quat_q0,Quat_q1,Quat_q2,Quat_q3",
            r => $"{r.Index},{Wxyz(r.Attitude)}",
            "Xsens"
        ),
        ["angles with no unit"] = new(
            "time_s,roll,pitch,yaw",
            r => $"{r.Seconds},{Text(Degrees(r.Attitude))}",
            "in deg"
        ),
    };

    public static TheoryData<string> SensorNames => [.. SensorLogs.Keys];

    public static TheoryData<string> AttitudeNames => [.. AttitudeLogs.Keys];

    /// <summary>Some readings in each of the formats.</summary>
    public static IEnumerable<string> Examples(Reading[] data) =>
        SensorLogs.Values.Concat(AttitudeLogs.Values).Select(sample => Lines(sample.Header, data, sample.Line));

    [Theory]
    [MemberData(nameof(SensorNames))]
    public void ASensorLogEndsWhereTheMotionDoes(string name)
    {
        Sample sample = SensorLogs[name];
        string[] flags = sample.Flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Outcome outcome = Run(["replay", Save(Lines(sample.Header, Data, sample.Line)), .. flags]).Succeeded();
        Assert.Contains(sample.Said, outcome.Messages);
        Assert.DoesNotMatch("warning|skipped [0-9]{2}", outcome.Messages);
        Assert.Equal(Data.Length, outcome.Rows.Length);
        Assert.Equal(Data[^1].Seconds, outcome.Rows[^1].Seconds - outcome.Rows[0].Seconds, 1e-5);
        Near(Angles(40, 30, 90), outcome.Rows[^1].Attitude, 1);

        var status = (AttitudeStatus)int.Parse(outcome.Text.TrimEnd().Split('\n')[^1].Split(',')[8], null);
        Assert.Equal(sample.HasField, status.HasFlag(AttitudeStatus.MagneticHeading));
    }

    [Theory]
    [MemberData(nameof(AttitudeNames))]
    public void AnAttitudeLogIsTheMotion(string name)
    {
        Sample sample = AttitudeLogs[name];
        string log = Save(Lines(sample.Header, Data, sample.Line));
        Outcome outcome = Run("compare", Truth(status: 17), log, "--json").Succeeded();
        JsonElement result = JsonElement.Parse(outcome.Text);
        Assert.Contains(sample.Said, outcome.Messages);
        Assert.Equal(Data.Length, result.GetProperty("rows_compared").GetInt32());
        Assert.InRange(result.GetProperty("total_max_deg").GetDouble(), 0, 0.01);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(17, 70)]
    public void ARelativeYawIsStartedAtAFlightControllersHeading(int status, double error)
    {
        string Line(Reading r) => $"{Micros(r)},{Wxyz(Ned(r with { Attitude = Angles(0, 0, 70) * r.Attitude }))}";
        Outcome outcome = Run("compare", Truth(status), Save(Lines(AttitudeLogs["PX4"].Header, Data, Line)), "--json");
        Assert.Equal(error, JsonElement.Parse(outcome.Text).GetProperty("total_max_deg").GetDouble(), 0.01);
        Assert.Contains(error == 0 ? "turned by 70.0 deg" : "with --align the error is 0.0 deg", outcome.Messages);
    }

    [Fact]
    public void AHeadersUnitHoldsWhereGravityCannotShowOne()
    {
        Reading[] flatTurn = Of(new Motion(t => Angles(0, 0, 90 * Motion.Ramp(t, 3, 7))), 10);
        const string Header =
            "loopIteration, time (us), gyroADC[0] (deg/s), gyroADC[1] (deg/s), gyroADC[2] (deg/s), "
            + "accSmooth[0], accSmooth[1], accSmooth[2]";
        string log = Save(Lines(Header, flatTurn, r => $"{r.Index}, {Micros(r)}, {Text(r.Dps)}, {Whole(r.Gs * 2048)}"));
        Near(Angles(0, 0, 90), Run("replay", log).Succeeded().Rows[^1].Attitude, 0.5);
    }

    [Fact]
    public void AFormatsUsualUnitIsSaidAndQuestionedAndAFlagBeatsIt()
    {
        Reading[] flatTurn = Of(new Motion(t => Angles(0, 0, 90 * Motion.Ramp(t, 5, 11))), 15, 10);
        const string Header =
            "%time,field.angular_velocity.x,field.angular_velocity.y,field.angular_velocity.z,"
            + "field.linear_acceleration.x,field.linear_acceleration.y,field.linear_acceleration.z";
        string log = Save(Lines(Header, flatTurn, r => $"{r.Milliseconds * 1000000},{Text(r.Dps)},{Text(r.Force)}"));
        string messages = Run("replay", log).Messages;
        Assert.Contains("assumed that the gyroscope is in rad/s", messages);
        Assert.Matches(@"warning: .* reads 2\d rad/s.* add --gyro-unit deg/s\.", messages);

        Outcome obeyed = Run("replay", log, "--gyro-unit", "deg/s").Succeeded();
        Assert.DoesNotContain("warning", obeyed.Messages);
        Near(Angles(0, 0, 90), obeyed.Rows[^1].Attitude, 0.5);
    }

    [Fact]
    public void ColumnsThatAreChosenAreReadAsTheyStand()
    {
        string log = Save(Lines(Px4Header, Data, Px4Line));
        Outcome outcome = Run("replay", log, "--columns", "t,gx,gy,gz,_,_,ax,ay,az", "--mounting", "x,-y,-z");
        Assert.DoesNotContain("are turned", outcome.Messages);
        Near(Angles(40, 30, 90), outcome.Succeeded().Rows[^1].Attitude, 1);
    }

    [Fact]
    public void TheWrongKindOfFileIsNamed()
    {
        string Capture(string format) =>
            Save(Run("demo", "--raw", "--seconds", "5", "--format", format).Succeeded().Bytes, format + ".txt");
        Run("replay", Truth(1)).Failed("a file of attitudes");
        Assert.All(["native", "mavlink", "teleplot", "adafruit", "plotter"], format =>
            Run("replay", Capture(format)).Failed("file of attitudes")
        );
        Assert.DoesNotContain("--columns", Run("replay", Truth(1)).Messages);
        Run("compare", Save(SixAxes(Data)), Truth(1)).Failed("this is a sensor log");
        Run("replay", Save([.. "SQLite format 3\0"u8, .. new byte[99]])).Failed("ros2 bag convert");
    }

    private static long Micros(Reading r) => r.Milliseconds * 1000;

    private static Vector3D WithoutGravity(Reading r) => r.Force - r.Attitude.Inverse().Rotate(Vector3D.UnitZ * G);

    // By the definition: the earth's x and y swap and its z reverses, and the body turns over about its x.
    private static Rotation Ned(Reading r) => About(new Vector3D(1, 1, 0), 180) * r.Attitude * Angles(180, 0, 0);

    private static string Wxyz(Rotation q) => $"{q.W:F7},{q.X:F7},{q.Y:F7},{q.Z:F7}";

    private static Vector3D Degrees(Rotation attitude)
    {
        EulerAngles angles = attitude.ToEulerAngles();
        return new Vector3D(angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees);
    }

    private static string TumLine(Reading r) =>
        $"{r.Seconds:F2} 1.0 2.0 3.0 {Text(r.Attitude.ToQuaternion().Vector, " ", "F7")} {r.Attitude.W:F7}";

    private static string Px4Line(Reading r) => $"{Micros(r)},{Text(Flipped(r.Rate))},40000,0,{Text(Flipped(r.Force))}";

    private static string I2cdevlibLine(Reading r) => $"a/g:\t{Whole(r.Gs * 16384, "\t")}\t{Whole(r.Dps * 131, "\t")}";

    private static string ArduPilotLines(Reading r)
    {
        Vector3D angles = Degrees(Ned(r));
        return $"IMU, {Micros(r)}, 0, {Text(Flipped(r.Rate), ", ")}, {Text(Flipped(r.Force), ", ")}, 30\n"
            + $"IMU, {Micros(r)}, 1, 1, 1, 1, 0, 0, -9, 30\n"
            + (r.Index % 3 == 0 ? $"MAG, {Micros(r)}, 0, {Whole(Flipped(r.Field) * 10, ", ")}, 5, 5, 5\n" : "")
            + $"ATT, {Micros(r)}, 0, {angles.X:F4}, 0, {angles.Y:F4}, 0, {(angles.Z + 360) % 360:F4}";
    }

    private string Truth(int status) =>
        Save(
            Lines("time_s,qw,qx,qy,qz,status,orient_format", Data, r => $"{r.Seconds},{Wxyz(r.Attitude)},{status},1"),
            "truth.csv"
        );

    private sealed record Sample(
        string Header,
        Func<Reading, string> Line,
        string Said,
        string Flags = "",
        bool HasField = false
    );
}
