namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// One of the 48 ways to order and reverse a sensor's axes. For each axis it has the number of the one to take, from 1
/// to 3, negative if reversed.
/// </summary>
internal readonly record struct AxisOrder(int X, int Y, int Z)
{
    private static readonly int[] Signed = [1, 2, 3, -1, -2, -3];

    public static AxisOrder AsGiven { get; } = new(1, 2, 3);

    /// <summary>The likelier first: mountings before mirror images, and those that change fewer axes.</summary>
    public static AxisOrder[] All { get; } =
    [
        .. from x in Signed
        from y in Signed
        from z in Signed
        where Math.Abs(x * y * z) == 6
        let order = new AxisOrder(x, y, z)
        orderby order.IsMirrored, order.Changes
        select order,
    ];

    public bool IsMirrored =>
        Vector3D.Dot(Vector3D.Cross(Apply(Vector3D.UnitX), Apply(Vector3D.UnitY)), Apply(Vector3D.UnitZ)) < 0;

    public AxisOrder Reversed => new(-X, -Y, -Z);

    public int Changes => (X == 1 ? 0 : 1) + (Y == 2 ? 0 : 1) + (Z == 3 ? 0 : 1);

    public Vector3D Apply(in Vector3D reading) => new(Take(reading, X), Take(reading, Y), Take(reading, Z));

    /// <summary>What to give --columns so that a table's sensor is read in this order.</summary>
    public string ToColumns(Table table, Role kind)
    {
        string Item(int axis, int i)
        {
            Column column = table.Columns[kind + Math.Abs(axis) - 1];
            return $"{(kind + i).Name()}={Math.Sign(axis) * column.Sign * (column.Index + 1)}";
        }

        return string.Join(',', new[] { X, Y, Z }.Select(Item));
    }

    private static double Take(in Vector3D reading, int axis) =>
        axis switch
        {
            1 => reading.X,
            2 => reading.Y,
            3 => reading.Z,
            _ => -Take(reading, -axis),
        };
}
