using HardwareDoubles;

namespace System.Device.Gpio
{
    public enum PinMode
    {
        Input,
        InputPullDown,
        InputPullUp,
        Output,
    }

    public readonly struct PinValue
    {
        internal readonly bool _isHigh;

        private PinValue(bool isHigh) => _isHigh = isHigh;

        public static PinValue High => new(true);
    }

    public sealed class GpioController
    {
        private const int ClassicPinCount = 40;

        public GpioPin OpenPin(int pinNumber, PinMode mode) =>
            pinNumber < ClassicPinCount
                ? new GpioPin(pinNumber, mode)
                : throw new InvalidOperationException("There is no such pin.");
    }

    public sealed class GpioPin
    {
        private readonly int _number;
        private readonly PinMode _mode;

        internal GpioPin(int number, PinMode mode)
        {
            _number = number;
            _mode = mode;
        }

        public void Write(PinValue value)
        {
            if (_mode == PinMode.Output && value._isHigh)
                Bench.Current.HighPin = _number;
        }
    }
}
