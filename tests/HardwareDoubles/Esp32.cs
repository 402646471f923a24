using HardwareDoubles;

namespace nanoFramework.Hardware.Esp32
{
    public enum DeviceFunction
    {
        I2C1_DATA = 0x20100,
        I2C1_CLOCK = 0x20101,
        COM2_TX = 0x30200,
        COM2_RX = 0x30201,
    }

    public static class Configuration
    {
        public static void SetPinFunction(int pin, DeviceFunction value)
        {
            Bench bench = Bench.Current;
            if (value == DeviceFunction.I2C1_DATA)
                bench.SdaPin = pin;
            if (value == DeviceFunction.I2C1_CLOCK)
                bench.SclPin = pin;
            if (value == DeviceFunction.COM2_TX)
                bench.TxPin = pin;
            if (value == DeviceFunction.COM2_RX)
                bench.RxPin = pin;
        }
    }

    public static class HighResTimer
    {
        // Like the real one, it makes one call, which on a board is native.
        public static ulong GetCurrent() => Bench.CurrentWires.ReadTimer();
    }
}
