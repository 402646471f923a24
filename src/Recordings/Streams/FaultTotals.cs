using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A board's faults, added up over its restarts, at each of which its own counts begin again.</summary>
internal sealed class FaultTotals
{
    private static readonly (string Name, Func<FaultCounts, long> Count)[] Kinds =
    [
        ("failed transfer", faults => faults.BusErrors),
        ("FIFO overflow", faults => faults.Overflows),
        ("FIFO error", faults => faults.FifoErrors),
        ("freeze", faults => faults.Freezes),
        ("sensor reset", faults => faults.Resets),
        ("gap", faults => faults.Gaps),
        ("magnetometer fault", faults => faults.MagnetometerFaults),
    ];

    private readonly long[] _totals = new long[Kinds.Length];
    private long[] _last = new long[Kinds.Length];

    /// <summary>One report's counts, in words.</summary>
    public static string Describe(FaultCounts report)
    {
        var totals = new FaultTotals();
        totals.Take(report, hasRestarted: false);
        return totals.ToString();
    }

    /// <param name="report">The board's counts since it started.</param>
    /// <param name="hasRestarted">True if it is known to have started again since its last report.</param>
    public void Take(FaultCounts report, bool hasRestarted)
    {
        long[] counts = [.. Kinds.Select(kind => kind.Count(report))];
        bool hasBegunAgain = hasRestarted || counts.Zip(_last).Any(pair => pair.First < pair.Second);
        for (int i = 0; i < counts.Length; i++)
            _totals[i] += counts[i] - (hasBegunAgain ? 0 : _last[i]);
        _last = counts;
    }

    public override string ToString()
    {
        IEnumerable<string> counted = Kinds
            .Zip(_totals, (kind, total) => (kind.Name, Total: total))
            .Where(fault => fault.Total > 0)
            .Select(fault => $"{fault.Total} {fault.Name}{(fault.Total > 1 ? "s" : "")}");
        return string.Join(", ", counted.DefaultIfEmpty("none"));
    }
}
