namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>How far the readings so far go towards the hard and soft iron.</summary>
/// <param name="Ellipsoid">The centre, strength and residual; null until the readings outline one.</param>
/// <param name="Covered">For each of <see cref="Directions.AllRound"/>, whether the field has pointed that way.</param>
/// <param name="Objection">Why this is not yet enough, as a clause that can follow "since"; null once it is.</param>
internal sealed record FieldSurvey(Ellipsoid? Ellipsoid, IReadOnlyList<bool> Covered, string? Objection)
{
    /// <summary>The share of the directions that are covered, from 0 to 1.</summary>
    public double Coverage => (double)Covered.Count(isCovered => isCovered) / Covered.Count;
}

/// <summary>
/// A magnetometer's running fit. It keeps one reading for each cell of a grid that coarsens as it fills, so a long rest
/// weighs little and a survey costs no more after an hour than after a minute.
/// </summary>
internal sealed class FieldCloud
{
    private const int MostPoints = 2000;
    private const double LargestResidual = 0.05,
        LargestUncertainty = 0.02;

    // The earth's field is 22 µT where it is weakest. A much smaller cloud is noise about one reading.
    private const double LeastStrengthUt = 8;

    private Dictionary<(long, long, long), Vector3D> _cells = [];
    private double _cellUt = 0.5;

    /// <summary>The readings that are kept, in µT.</summary>
    public IReadOnlyCollection<Vector3D> Points => _cells.Values;

    public void Add(Vector3D reading)
    {
        if (!double.IsFinite(reading.Length))
            return;
        _cells.TryAdd(CellOf(reading), reading);
        while (_cells.Count > MostPoints)
        {
            _cellUt *= 1.5;
            _cells = _cells.Values.DistinctBy(CellOf).ToDictionary(CellOf);
        }
    }

    public FieldSurvey Survey()
    {
        List<Vector3D> points = [.. _cells.Values];
        Ellipsoid? ellipsoid = Ellipsoid.Through(points) is { Strength: >= LeastStrengthUt } found ? found : null;
        List<Vector3D> fields = ellipsoid == null ? AboutTheirMiddle(points) : points.ConvertAll(ellipsoid.Correct);
        bool[] covered = new bool[Directions.AllRound.Count];
        foreach (Vector3D field in fields)
            covered[Nearest(field)] = true;
        return new FieldSurvey(ellipsoid, covered, Objection(ellipsoid, fields));
    }

    // Until there is an ellipsoid, the middle of the readings' box stands in for its centre.
    private static List<Vector3D> AboutTheirMiddle(List<Vector3D> points)
    {
        if (points.Count == 0)
            return [];
        double Middle(Func<Vector3D, double> part) => (points.Min(part) + points.Max(part)) / 2;
        var middle = new Vector3D(Middle(p => p.X), Middle(p => p.Y), Middle(p => p.Z));
        return [.. points.Select(point => point - middle).Where(field => field.Length > 2 * LeastStrengthUt)];
    }

    private static int Nearest(Vector3D field) =>
        Enumerable.Range(0, Directions.AllRound.Count).MaxBy(i => Vector3D.Dot(Directions.AllRound[i], field));

    private string? Objection(Ellipsoid? ellipsoid, List<Vector3D> fields)
    {
        if (_cells.Count < Ellipsoid.FewestPoints || fields.Count == 0)
            return "it has too few different readings";
        if (ellipsoid == null)
            return "its readings do not lie on an ellipsoid";
        if (ellipsoid.Residual > LargestResidual)
            return $"the field's strength still varies by {100 * ellipsoid.Residual:F0} %";
        string[] missing = Directions.MissingFaces(fields);
        if (missing.Length <= 1 && ellipsoid.Uncertainty <= LargestUncertainty)
            return null;
        string never = missing.Length > 0 ? $": the field never points along {string.Join(", ", missing)}" : "";
        return $"it covers too few directions{never}";
    }

    private (long, long, long) CellOf(Vector3D p) =>
        ((long)Math.Floor(p.X / _cellUt), (long)Math.Floor(p.Y / _cellUt), (long)Math.Floor(p.Z / _cellUt));
}
