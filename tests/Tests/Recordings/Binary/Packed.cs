using System.Text;

namespace NanoOrientation.Tests.Recordings.Binary;

internal static class Packed
{
    /// <summary>Values end to end, little-endian, each as its own type. A vector is three floats.</summary>
    public static byte[] Of(params object[] values) => [.. values.SelectMany(BytesOf)];

    /// <summary>An attitude as an autopilot has it: a forward-right-down body in a north-east-down earth.</summary>
    public static Rotation Ned(Rotation attitude) => About(new Vector3D(1, 1, 0), 180) * attitude * Angles(180, 0, 0);

    private static byte[] BytesOf(object value) =>
        value switch
        {
            byte number => [number],
            short number => BitConverter.GetBytes(number),
            ushort number => BitConverter.GetBytes(number),
            int number => BitConverter.GetBytes(number),
            uint number => BitConverter.GetBytes(number),
            long number => BitConverter.GetBytes(number),
            float number => BitConverter.GetBytes(number),
            double number => BitConverter.GetBytes(number),
            Vector3D v => Of((float)v.X, (float)v.Y, (float)v.Z),
            string text => Encoding.UTF8.GetBytes(text),
            _ => (byte[])value,
        };
}
