namespace NanoOrientation.Recordings.Logs;

/// <summary>Least squares for one unknown vector p, from equations a p.X + b p.Y + c p.Z = target.</summary>
internal sealed class VectorFit
{
    private Vector3D _rowX;
    private Vector3D _rowY;
    private Vector3D _rowZ;
    private Vector3D _moments;

    /// <summary>The weighted sum of the targets' squares: what is left if p is zero.</summary>
    public double Squares { get; private set; }

    public void Add(in Vector3D a, in Vector3D b, in Vector3D c, in Vector3D target, double weight)
    {
        _rowX += Products(a, b, c, a) * weight;
        _rowY += Products(a, b, c, b) * weight;
        _rowZ += Products(a, b, c, c) * weight;
        _moments += Products(a, b, c, target) * weight;
        Squares += Vector3D.Dot(target, target) * weight;
    }

    /// <summary>The best p, and the sum of squares that it leaves, its own cost included.</summary>
    /// <param name="cost">Added for each unit of |p|², so that what the equations do not decide stays zero.</param>
    public (Vector3D Best, double Squares) Solve(double cost)
    {
        Vector3D x = _rowX + Vector3D.UnitX * cost;
        Vector3D y = _rowY + Vector3D.UnitY * cost;
        Vector3D z = _rowZ + Vector3D.UnitZ * cost;

        // Cramer's rule.
        Vector3D best =
            Products(Vector3D.Cross(y, z), Vector3D.Cross(z, x), Vector3D.Cross(x, y), _moments)
            * (1 / Vector3D.Dot(x, Vector3D.Cross(y, z)));
        return (best, Math.Max(0, Squares - Vector3D.Dot(best, _moments)));
    }

    private static Vector3D Products(in Vector3D a, in Vector3D b, in Vector3D c, in Vector3D with) =>
        new(Vector3D.Dot(a, with), Vector3D.Dot(b, with), Vector3D.Dot(c, with));
}
