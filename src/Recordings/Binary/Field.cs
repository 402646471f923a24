using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NanoOrientation.Recordings.Binary;

internal enum NumberType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Half,
    Single,
    Double,
}

/// <summary>A little-endian number at a fixed place in a message.</summary>
/// <param name="Offset">From the start of the message's fields.</param>
/// <param name="Type">How it is stored.</param>
/// <param name="Factor">What it is multiplied by.</param>
internal sealed record Field(int Offset, NumberType Type, double Factor = 1)
{
    public static int SizeOf(NumberType type) =>
        type switch
        {
            NumberType.Int8 or NumberType.UInt8 => 1,
            NumberType.Int16 or NumberType.UInt16 or NumberType.Half => 2,
            NumberType.Int32 or NumberType.UInt32 or NumberType.Single => 4,
            _ => 8,
        };

    public Field Times(double factor) => this with { Factor = Factor * factor };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double In(ReadOnlySpan<byte> message)
    {
        ReadOnlySpan<byte> bytes = message[Offset..];
        double stored = Type switch
        {
            NumberType.Int8 => (sbyte)bytes[0],
            NumberType.UInt8 => bytes[0],
            NumberType.Int16 => ReadInt16LittleEndian(bytes),
            NumberType.UInt16 => ReadUInt16LittleEndian(bytes),
            NumberType.Int32 => ReadInt32LittleEndian(bytes),
            NumberType.UInt32 => ReadUInt32LittleEndian(bytes),
            NumberType.Int64 => ReadInt64LittleEndian(bytes),
            NumberType.UInt64 => ReadUInt64LittleEndian(bytes),
            NumberType.Half => (double)ReadHalfLittleEndian(bytes),
            NumberType.Single => ReadSingleLittleEndian(bytes),
            _ => ReadDoubleLittleEndian(bytes),
        };
        return stored * Factor;
    }
}
