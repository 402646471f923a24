using System.Text;

namespace NanoOrientation.Recordings.Binary;

/// <summary>What an FMT message says of another message.</summary>
/// <param name="Type">The byte that marks it.</param>
/// <param name="Length">With its header.</param>
/// <param name="Name">Such as IMU.</param>
/// <param name="Offsets">Where each field starts after the header, and the letter of its type.</param>
internal sealed record MessageFormat(
    byte Type,
    int Length,
    string Name,
    Dictionary<string, (int Offset, char Letter)> Offsets
)
{
    public const int HeaderBytes = 3;

    /// <summary>Whether its fields are all of known types, and add up to its length.</summary>
    public bool IsConsistent { get; private init; }

    /// <param name="body">A type, a length, and texts of 4, 16 and 64 bytes: the name, the letters and the labels.</param>
    public static MessageFormat Parse(ReadOnlySpan<byte> body)
    {
        string letters = TextIn(body.Slice(6, 16));
        string[] labels = TextIn(body.Slice(22, 64)).Split(',', StringSplitOptions.TrimEntries);
        Dictionary<string, (int, char)> offsets = [];
        int size = 0;
        foreach ((int index, char letter) in letters.TakeWhile(letter => SizeOf(letter) > 0).Index())
        {
            if (index < labels.Length && HeaderBytes + size + SizeOf(letter) <= body[1])
                offsets.TryAdd(labels[index], (size, letter));
            size += SizeOf(letter);
        }

        return new MessageFormat(body[0], body[1], TextIn(body.Slice(2, 4)), offsets)
        {
            IsConsistent = letters.Length > 0 && HeaderBytes + size == body[1],
        };
    }

    /// <summary>Up to the first zero.</summary>
    public static string TextIn(ReadOnlySpan<byte> bytes) =>
        Encoding.ASCII.GetString(bytes.IndexOf((byte)0) is int end and >= 0 ? bytes[..end] : bytes);

    /// <summary>Null unless the message has a number of this name.</summary>
    public Field? Find(string label)
    {
        if (!Offsets.TryGetValue(label, out (int Offset, char Letter) field) || TypeOf(field.Letter) is not { } type)
            return null;
        bool isInHundredths = field.Letter is 'c' or 'C' or 'e' or 'E';
        return new Field(field.Offset, type, isInHundredths ? 0.01 : 1);
    }

    // 0 for a letter that is not known.
    private static int SizeOf(char letter) =>
        letter switch
        {
            'n' => 4,
            'N' => 16,
            'Z' or 'a' => 64,
            _ => TypeOf(letter) is NumberType type ? Field.SizeOf(type) : 0,
        };

    private static NumberType? TypeOf(char letter) =>
        letter switch
        {
            'b' => NumberType.Int8,
            'B' or 'M' => NumberType.UInt8,
            'h' or 'c' => NumberType.Int16,
            'H' or 'C' => NumberType.UInt16,
            'i' or 'e' or 'L' => NumberType.Int32,
            'I' or 'E' => NumberType.UInt32,
            'q' => NumberType.Int64,
            'Q' => NumberType.UInt64,
            'g' => NumberType.Half,
            'f' => NumberType.Single,
            'd' => NumberType.Double,
            _ => null,
        };
}
