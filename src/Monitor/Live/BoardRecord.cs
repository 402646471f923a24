using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>What is known of a board over all the streams that it has sent, so that a replug forgets nothing.</summary>
internal sealed class BoardRecord
{
    private BoardStream? _stream;
    private long _earlierFrames;
    private long _earlierLostFrames;
    private long _earlierRestarts;
    private long _earlierConnections;
    private long _restartsAtReport;

    /// <summary>Its latest report on itself.</summary>
    public BoardInfo? Info { get; private set; }

    /// <summary>The latest thing that it said of its magnetometer, since it was last connected.</summary>
    public string? MagnetometerMessage { get; private set; }

    public FaultTotals Faults { get; } = new();

    public long Frames => _earlierFrames + (_stream?.Frames ?? 0);

    public long LostFrames => _earlierLostFrames + (_stream?.LostFrames ?? 0);

    public long Restarts => _earlierRestarts + (_stream?.Restarts ?? 0);

    /// <summary>Times that frames came again after the link had been lost.</summary>
    public long Reconnections => Math.Max(0, Connections - 1);

    private long Connections => _earlierConnections + (_stream?.Frames > 0 ? 1 : 0);

    /// <summary>Goes on with a new stream, after the last one has ended.</summary>
    public void Follow(BoardStream stream)
    {
        (_earlierFrames, _earlierLostFrames, _earlierRestarts, _earlierConnections, _stream) = (
            Frames,
            LostFrames,
            Restarts,
            Connections,
            stream
        );
        MagnetometerMessage = null;
        stream.Reported += TakeReport;
        stream.Message += TakeMessage;
    }

    private void TakeReport(BoardInfo info)
    {
        Faults.Take(info.Faults, hasRestarted: Restarts > _restartsAtReport);
        _restartsAtReport = Restarts;
        Info = info;
    }

    private void TakeMessage(string message)
    {
        if (message.StartsWith(MessageOpenings.Magnetometer, StringComparison.Ordinal))
            MagnetometerMessage = message;
    }
}
