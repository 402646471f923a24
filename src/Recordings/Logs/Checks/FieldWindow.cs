namespace NanoOrientation.Recordings.Logs;

/// <summary>The magnetometer's readings in one window, each with the attitude that the gyroscope gives.</summary>
internal sealed class FieldWindow
{
    private readonly Rotation[] _attitudes;
    private readonly Vector3D[] _fields;

    // How an offset of 1 along each of the sensor's axes moves, once it is turned back.
    private readonly Vector3D[][] _offsets;

    /// <param name="window">In SI units, with at least one reading of the field.</param>
    /// <param name="gyroOffset">In rad/s.</param>
    public FieldWindow(Window window, Vector3D gyroOffset)
    {
        Rotation[] attitudes = window.Attitudes(block => block.Rate - gyroOffset);
        _attitudes = [.. attitudes.Where((_, i) => window.Blocks[i].Field != null)];
        _fields = [.. window.Blocks.Where(block => block.Field != null).Select(block => block.Field!.Value)];
        _offsets = Array.ConvertAll([Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ], axis => TurnedBack(_ => axis));
    }

    /// <summary>In radians.</summary>
    public double Turn => TurnOf(_attitudes);

    /// <summary>The mean square of the readings about their mean.</summary>
    public double MovementSquared => LessTheirMean([.. _fields]).Average(move => Vector3D.Dot(move, move));

    /// <summary>The RMS angle from the attitude at the middle.</summary>
    public static double TurnOf(Rotation[] attitudes)
    {
        Rotation middle = attitudes[attitudes.Length / 2];
        return Math.Sqrt(attitudes.Average(attitude => Math.Pow(attitude.AngleTo(middle), 2)));
    }

    /// <summary>Adds the equations that say: read in this order, the field moves only as its offset does.</summary>
    public void AddTo(VectorFit offset, AxisOrder axes, double weight)
    {
        Vector3D[] fields = TurnedBack(field => axes.Apply(field));
        for (int i = 0; i < fields.Length; i++)
            offset.Add(_offsets[0][i], _offsets[1][i], _offsets[2][i], fields[i], weight / fields.Length);
    }

    private static Vector3D[] LessTheirMean(Vector3D[] vectors)
    {
        Vector3D mean = default;
        foreach (Vector3D vector in vectors)
            mean += vector * (1.0 / vectors.Length);
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] -= mean;
        return vectors;
    }

    private Vector3D[] TurnedBack(Func<Vector3D, Vector3D> read)
    {
        var turned = new Vector3D[_fields.Length];
        for (int i = 0; i < turned.Length; i++)
            turned[i] = _attitudes[i].Rotate(read(_fields[i]));
        return LessTheirMean(turned);
    }
}
