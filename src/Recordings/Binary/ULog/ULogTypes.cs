namespace NanoOrientation.Recordings.Binary;

/// <summary>The types that a ULog defines, each in a text such as "name:uint64_t timestamp;float[3] gyro_rad;".</summary>
internal sealed class ULogTypes
{
    private const int MostTypes = 4096;
    private const int DeepestNesting = 16;
    private const int LargestSize = ushort.MaxValue;

    private static readonly Dictionary<string, NumberType> Numbers = new()
    {
        ["int8_t"] = NumberType.Int8,
        ["uint8_t"] = NumberType.UInt8,
        ["bool"] = NumberType.UInt8,
        ["char"] = NumberType.UInt8,
        ["int16_t"] = NumberType.Int16,
        ["uint16_t"] = NumberType.UInt16,
        ["int32_t"] = NumberType.Int32,
        ["uint32_t"] = NumberType.UInt32,
        ["int64_t"] = NumberType.Int64,
        ["uint64_t"] = NumberType.UInt64,
        ["float"] = NumberType.Single,
        ["double"] = NumberType.Double,
    };

    private readonly Dictionary<string, string> _definitions = [];
    private readonly Dictionary<string, Shape?> _shapes = [];

    public bool Has(string name) => _definitions.ContainsKey(name);

    public void Define(string text)
    {
        if (text.Split(':', 2) is [string name, string members] && _definitions.Count < MostTypes)
            _definitions.TryAdd(name, members);
    }

    /// <summary>Null if the type, or one inside it, has no sound definition.</summary>
    public Shape? ShapeOf(string name, int depth = 0)
    {
        if (_shapes.TryGetValue(name, out Shape? known))
            return known;
        if (depth > DeepestNesting || !_definitions.TryGetValue(name, out string? members))
            return null;
        return _shapes[name] = LayOut(members, depth);
    }

    private Shape? LayOut(string members, int depth)
    {
        Dictionary<string, (Field First, int Count)> fields = [];
        int size = 0;
        int sizeWithoutPadding = 0;
        foreach (string member in members.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            if (member.Split(' ') is not [string declared, string name])
                return null;
            string[] parts = declared.Split('[', ']');
            ushort count = 1;
            if (parts.Length > 1 && !ushort.TryParse(parts[1], out count))
                return null;

            bool isNumber = Numbers.TryGetValue(parts[0], out NumberType type);
            int? each = isNumber ? Field.SizeOf(type) : ShapeOf(parts[0], depth + 1)?.Size;
            if (each == null || size + (long)each * count > LargestSize)
                return null;
            if (isNumber && count > 0)
                fields[name] = (new Field(size, type), count);
            size += each.Value * count;
            if (!name.StartsWith("_padding", StringComparison.Ordinal) && count > 0)
                sizeWithoutPadding = size - (isNumber ? 0 : ShapeOf(parts[0])!.PaddingBytes);
        }

        return new Shape(size, size - sizeWithoutPadding, fields);
    }

    /// <summary>How a type is laid out.</summary>
    /// <param name="Size">In bytes.</param>
    /// <param name="PaddingBytes">At its end. A message may leave them out.</param>
    /// <param name="Fields">Its own numbers and arrays of numbers.</param>
    internal sealed record Shape(int Size, int PaddingBytes, Dictionary<string, (Field First, int Count)> Fields)
    {
        /// <summary>By a name such as "timestamp" or "q[2]". Null if there is no such field.</summary>
        public Field? Find(string name)
        {
            string[] parts = name.Split('[', ']');
            int index = parts.Length > 1 ? int.Parse(parts[1], null) : 0;
            if (!Fields.TryGetValue(parts[0], out (Field First, int Count) array) || index >= array.Count)
                return null;
            return array.First with { Offset = array.First.Offset + index * Field.SizeOf(array.First.Type) };
        }
    }
}
