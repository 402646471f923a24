namespace NanoOrientation.Firmware
{
    /// <summary>What a settings file can hold. The numbers are part of the format: see docs/settings.md.</summary>
    public enum SettingKey
    {
        SdaPin = 1,
        SclPin = 2,
        PowerHoldPin = 3,
        SampleRate = 4,
        GyroRange = 5,
        AccelerometerRange = 6,
        LowPass = 7,
        RunUnknownChip = 8,
        OutputRate = 9,
        UsbFormat = 10,
        UsbBaudRate = 11,
        SendMavlink = 12,
        MavlinkTxPin = 13,
        MavlinkRxPin = 14,
        MavlinkBaudRate = 15,
        MavlinkSystemId = 16,
        Vehicle = 17,
        Mounting = 18,
        Declination = 19,
        TiltTimeConstant = 20,
        HeadingTimeConstant = 21,
        AccelerometerCalibration = 22,
        GyroCalibration = 23,
        MagnetometerCalibration = 24,
        FindMagnetometer = 25,
        SendReadings = 26,

        // Version 2. Each is a chip's name, with a number for each character.
        CalibratedChip = 27,
        CalibratedMagnetometer = 28,
    }
}
