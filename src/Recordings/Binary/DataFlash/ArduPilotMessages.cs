using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Where ArduPilot logs what. Its sensors' axes are forward, right and down.</summary>
internal static class ArduPilotMessages
{
    private const double MicroteslaPerMilligauss = 0.1;
    private const double ThreeDimensionalFix = 3;

    private static readonly Ingredient Rate = new(Quantity.Gyro, "GyrX,-GyrY,-GyrZ");
    private static readonly Ingredient Force = new(Quantity.Accelerometer, "AccX,-AccY,-AccZ");
    private static readonly Ingredient Angles = new(Quantity.Angles, "Roll,Pitch,Yaw");

    public static readonly Recipe[] Recipes =
    [
        new("IMU", Rate, Force),
        new("GYR", Rate),
        new("ACC", Force),
        new("MAG", new Ingredient(Quantity.Magnetometer, "MagX,-MagY,-MagZ", MicroteslaPerMilligauss))
        {
            Validity = ("Health", 1),
        },
        new("ATT", Angles),
        new("AHR2", Angles),
        new("SIM", Angles),
        new("ARSP", new Ingredient(Quantity.Airspeed, "Airspeed")) { Validity = ("H", 1) },
        new("GPS", new Ingredient(Quantity.GpsSpeed, "Spd")) { Validity = ("Status", ThreeDimensionalFix) },
        new("GPS", new Ingredient(Quantity.GpsCourse, "GCrs")) { Validity = ("Spd", Quantity.SlowestCourseMps) },
    ];

    /// <summary>
    /// New logs tell a board's sensors apart by a field I. Old ones have a message for each, such as IMU2 or GYR1.
    /// </summary>
    public static (string Message, int Instance) Identify(string name) =>
        name is [_, _, _, >= '1' and <= '3'] && name[..3] is "IMU" or "GYR" or "ACC" or "MAG" or "GPS"
            ? (name[..3], name[3] - '1')
            : (name, 0);

    /// <summary>The seconds since the board started. Null in logs from before 2014, whose messages have no time.</summary>
    public static Field? TimeOf(string message, Func<string, Field?> find)
    {
        // In an old GPS message, TimeMS is the time of the week and T the board's.
        Field? milliseconds = find(message == "GPS" ? "T" : "TimeMS");
        return (find("TimeUS") ?? milliseconds?.Times(1000))?.Times(1e-6);
    }
}
