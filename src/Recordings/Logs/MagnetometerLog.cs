namespace NanoOrientation.Recordings.Logs;

/// <summary>A log of a magnetometer alone, such as the lists that Magneto takes. It needs no time.</summary>
internal static class MagnetometerLog
{
    // Any rate will do, since the order and the times of the readings are not used.
    private const double AnyRateHertz = 100;

    /// <summary>The readings in µT.</summary>
    public static IEnumerable<Vector3D> Read(Log log, Table table, LogOptions options)
    {
        var rows = new TimedRows(
            table,
            options with
            {
                RateHertz = AnyRateHertz,
                TimeUnit = null,
            },
            Role.Mx.Parts(),
            []
        );
        double typical = Typical.Of(rows.Preview.Select(row => row.VectorAt(0).Length));
        double factor = MagnetometerUnit.Settle(table, typical).Factor;
        log.AskQuestions();
        return rows.Read().Select(row => row.VectorAt(0) * factor);
    }
}
