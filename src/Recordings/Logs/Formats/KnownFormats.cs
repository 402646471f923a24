namespace NanoOrientation.Recordings.Logs;

internal static class KnownFormats
{
    // ArduPilot's log is first because it is no single table, and the rest look at the file as one.
    private static readonly Func<Opening, Format?>[] Recognisers =
    [
        ArduPilot.Recognise,
        Px4.Recognise,
        Betaflight.Recognise,
        Gyroflow.Recognise,
        Ros.Recognise,
        Tum.Recognise,
        Xsens.Recognise,
        WitMotion.Recognise,
        Xio.Recognise,
        OpenLogArtemis.Recognise,
        Mpu6050Sketches.Recognise,
        PhysicsToolbox.Recognise,
        SensorLogger.Recognise,
        Phyphox.Recognise,
        BareSensor.Recognise,
    ];

    public static Format? Recognise(Opening file) =>
        Recognisers.Select(recognise => recognise(file)).FirstOrDefault(format => format != null);
}
