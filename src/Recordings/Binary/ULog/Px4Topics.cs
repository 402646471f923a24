using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Where PX4 logs what. Its sensors' axes are forward, right and down.</summary>
internal static class Px4Topics
{
    private const double MicroteslaPerGauss = 100;
    private const double ThreeDimensionalFix = 3;

    private static readonly Ingredient Force = new(Quantity.Accelerometer, Axes("accelerometer_m_s2"));
    private static readonly Ingredient Field = new(Quantity.Magnetometer, Axes("magnetometer_ga"), MicroteslaPerGauss);
    private static readonly Ingredient Attitude = new(Quantity.Quaternion, "q[0],q[1],q[2],q[3]");
    private static readonly Ingredient Airspeed = new(Quantity.Airspeed, "true_airspeed_m_s");

    public static readonly Recipe[] Recipes =
    [
        // The readings that its own estimator gets, calibrated and turned to the vehicle's axes.
        new("sensor_combined", new Ingredient(Quantity.Gyro, Axes("gyro_rad")), Force),
        new("vehicle_magnetometer", Field),
        // Until version 1.8 the magnetometer came along with the other two, and repeated until it had a new reading.
        new("sensor_combined", Field) { TimeOffset = "magnetometer_timestamp_relative" },
        // Each chip's own readings, without their calibration.
        new("sensor_gyro", new Ingredient(Quantity.Gyro, "x,-y,-z")),
        new("sensor_accel", new Ingredient(Quantity.Accelerometer, "x,-y,-z")),
        new("sensor_mag", new Ingredient(Quantity.Magnetometer, "x,-y,-z", MicroteslaPerGauss)),
        new("vehicle_attitude", Attitude),
        new("estimator_attitude", Attitude),
        new("vehicle_attitude_groundtruth", Attitude),
        new("airspeed_validated", Airspeed),
        new("airspeed", Airspeed),
        .. Gps("vehicle_gps_position"),
        .. Gps("sensor_gps"),
    ];

    private static string Axes(string array) => $"{array}[0],-{array}[1],-{array}[2]";

    private static Recipe[] Gps(string message) =>
        [
            new(message, new Ingredient(Quantity.GpsSpeed, "vel_m_s")) { Validity = ("fix_type", ThreeDimensionalFix) },
            new(message, new Ingredient(Quantity.GpsCourse, "cog_rad", 1 / Scalar.RadiansPerDegree))
            {
                Validity = ("vel_m_s", Quantity.SlowestCourseMps),
            },
        ];
}
