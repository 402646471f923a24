using System.Buffers.Binary;
using System.Text;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Reads one field after another. Past the end it gives zeros, and says so in <see cref="IsPastEnd"/>.</summary>
internal ref struct Cursor(ReadOnlySpan<byte> bytes, bool isBigEndian = false)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Position { get; private set; }

    public bool IsPastEnd { get; private set; }

    private static ReadOnlySpan<byte> Zeros => [0, 0, 0, 0, 0, 0, 0, 0];

    public ReadOnlySpan<byte> Take(long count)
    {
        IsPastEnd |= count > _bytes.Length - Position;
        if (IsPastEnd)
            return Zeros;
        Position += (int)count;
        return _bytes.Slice(Position - (int)count, (int)count);
    }

    public void Align(int size) => Take(-Position & (size - 1));

    public ushort UInt16() => InOrder(BinaryPrimitives.ReadUInt16LittleEndian(Take(2)));

    public uint UInt32()
    {
        uint value = BinaryPrimitives.ReadUInt32LittleEndian(Take(4));
        return isBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    public ulong UInt64()
    {
        ulong value = BinaryPrimitives.ReadUInt64LittleEndian(Take(8));
        return isBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    public double Double() => BitConverter.UInt64BitsToDouble(UInt64());

    /// <summary>A 32-bit length and then UTF-8.</summary>
    public string Text() => Encoding.UTF8.GetString(Take(UInt32()));

    private readonly ushort InOrder(ushort value) => isBigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
}
