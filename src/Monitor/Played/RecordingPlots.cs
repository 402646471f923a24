namespace NanoOrientation.Monitor.Played;

/// <summary>What one browser's plots need of a recording. A part is sent again only if it changes.</summary>
internal sealed class RecordingPlots(PlayedRecording recording)
{
    private const int OverviewColumns = 1000;
    private const int MostColumns = 4000;

    private bool _hasSentOverview;
    private Request? _wanted;
    private (Request? Request, int Revision) _sent;

    /// <summary>Asks for a span of time, for plots that are so many columns wide.</summary>
    public void Want(double from, double to, double columns)
    {
        if (to > from)
            _wanted = new Request(from, to, (int)Math.Clamp(columns, 1, MostColumns));
    }

    /// <summary>The whole length, with its marks. Null after the first time.</summary>
    public object? TakeOverview()
    {
        if (_hasSentOverview)
            return null;
        _hasSentOverview = true;
        (double start, double end) = (recording.Frames[0].Seconds, recording.Frames[^1].Seconds);
        int firstReady = recording.Frames.FindIndex(frame => frame.Status.HasFlag(AttitudeStatus.Ready));
        return new
        {
            Attitude = recording.Attitude.Draw(start, end, OverviewColumns),
            recording.Marks,
            ReadySeconds = firstReady < 0 ? end : recording.Frames[firstReady].Seconds,
        };
    }

    /// <summary>Every series over the span that was last asked for. Null if the browser has that already.</summary>
    public object? TakeDetail()
    {
        (Request? Request, int Revision) due = (_wanted, recording.Revision);
        if (due.Request is not Request wanted || due == _sent)
            return null;
        _sent = due;
        return Present()
            .ToDictionary(each => each.Key, each => each.Value.Draw(wanted.From, wanted.To, wanted.Columns));
    }

    /// <summary>Every series at one time.</summary>
    public object ValuesAt(double seconds) =>
        Present().ToDictionary(each => each.Key, each => each.Value.ValuesAt(seconds));

    private IEnumerable<KeyValuePair<string, Series>> Present() =>
        recording.AllSeries.Where(series => series.Value.Count > 0);

    // A class, so that the thread that sends never sees half of a new request.
    private sealed record Request(double From, double To, int Columns);
}
