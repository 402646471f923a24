namespace NanoOrientation.Recordings.Streams;

/// <summary>
/// Gives a sketch's frames their times: by the rate that the user gave, else the sketch's own clock, else their
/// arrival, else a usual rate. Time never runs back.
/// </summary>
/// <param name="rateHertz">From the command line.</param>
/// <param name="assumptions">Is told of a rate that is assumed.</param>
/// <param name="pass">Gets each frame with its time.</param>
internal sealed class SketchClock(double? rateHertz, Assumptions assumptions, Action<SketchFrame, double> pass)
{
    private const int LargestBunch = 512;
    private const double SecondsPerDay = 86400;

    private readonly List<SketchFrame> _bunch = [];
    private double _seconds;
    private double _ownSeconds;
    private double? _arrivalSeconds;
    private double? _stepSeconds;

    public void Take(SketchFrame frame)
    {
        if (rateHertz is double rate)
            pass(frame, _seconds += 1 / rate);
        else if (frame.OwnSeconds is double own)
            PassByOwnClock(frame, own);
        else if (frame.ArrivalSeconds != null)
            AddToBunch(frame);
        else
            pass(frame, _seconds += _stepSeconds ?? AssumedStep(frame.Kind));
    }

    /// <summary>
    /// USB hands lines over in bunches. Those that arrived together are spread evenly over the time since the last.
    /// </summary>
    public void EndBunch()
    {
        if (_bunch is not [{ ArrivalSeconds: double arrival } first, ..])
            return;
        double? elapsed = arrival - _arrivalSeconds;
        if (elapsed < -SecondsPerDay / 2)
            elapsed += SecondsPerDay;
        if (elapsed > 0)
            _stepSeconds = elapsed / _bunch.Count;
        _arrivalSeconds = arrival;

        double step = _stepSeconds ?? 1 / first.Kind.UsualRateHertz;
        foreach (SketchFrame frame in _bunch)
            pass(frame, _seconds += step);
        _bunch.Clear();
    }

    public void End()
    {
        if (_bunch.Count > 1 && _arrivalSeconds == null)
            AssumedStep(_bunch[0].Kind);
        EndBunch();
    }

    // After a restart the sketch's new uptime is added.
    private void PassByOwnClock(SketchFrame frame, double own)
    {
        _seconds += own >= _ownSeconds ? own - _ownSeconds : Math.Max(0, own);
        _ownSeconds = own;
        pass(frame, _seconds);
    }

    private void AddToBunch(SketchFrame frame)
    {
        if (_bunch.Count == LargestBunch)
            End();
        else if (_bunch.Count > 0 && _bunch[0].ArrivalSeconds != frame.ArrivalSeconds)
            EndBunch();
        _bunch.Add(frame);
    }

    private double AssumedStep(SketchKind kind)
    {
        assumptions.Add("rate", $"the lines tell no time, so {kind.UsualRateHertz} a second is assumed (--rate)");
        return 1 / kind.UsualRateHertz;
    }
}
