using System;
using System.Device.I2c;
using NanoOrientation.Tracking;

namespace Interpreter
{
    /// <summary>
    /// What one would write without this library: poll the chip, run Mahony's filter, and print every fourth
    /// quaternion.
    /// </summary>
    internal sealed class PlainSketch
    {
        private const float RadiansPerCount = 3.14159265f / 180 / 131;

        private readonly I2cDevice _device = I2cDevice.Create(new I2cConnectionSettings(1, 0x68, I2cBusSpeed.FastMode));
        private readonly byte[] _register =  { 0x3B },
            _frame = new byte[14];
        private readonly Peers _filter = new();
        private readonly IClock _clock;
        private long _last;
        private int _samples;

        public PlainSketch(IClock clock)
        {
            _clock = clock;
            _device.Write(new SpanByte(new byte[] { 0x6B, 1 }));
        }

        public void Step()
        {
            byte[] b = _frame;
            _device.WriteRead(new SpanByte(_register), new SpanByte(b));
            long now = _clock.Microseconds;
            _filter.Mahony(
                (short)(b[8] << 8 | b[9]) * RadiansPerCount,
                (short)(b[10] << 8 | b[11]) * RadiansPerCount,
                (short)(b[12] << 8 | b[13]) * RadiansPerCount,
                (short)(b[0] << 8 | b[1]),
                (short)(b[2] << 8 | b[3]),
                (short)(b[4] << 8 | b[5]),
                (now - _last) * 1e-6f
            );
            _last = now;
            if (++_samples % 4 == 0)
            {
                float[] q = _filter.Attitude;
                Console.WriteLine(
                    q[0].ToString("F4")
                        + ","
                        + q[1].ToString("F4")
                        + ","
                        + q[2].ToString("F4")
                        + ","
                        + q[3].ToString("F4")
                );
            }

            _clock.Sleep(5);
        }
    }
}
