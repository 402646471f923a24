using System.IO.Ports;
using NanoOrientation.Telemetry;

// With a port's name it reads the board; without, standard input.
using SerialPort? port = args.Length > 0 ? new SerialPort(args[0], 921600) : null;
port?.Open();
using var stream = new BufferedStream(port?.BaseStream ?? Console.OpenStandardInput());

var decoder = new StreamDecoder();
for (int next; (next = stream.ReadByte()) >= 0; )
{
    if (decoder.Push((byte)next) != LineKind.Attitude)
        continue;
    Console.WriteLine($"{decoder.Frame.TimeSeconds:F3} s: {decoder.Frame.Attitude.ToEulerAngles()}");
}
