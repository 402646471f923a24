namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Turns a log's stamps into seconds that never go back: through bunches, gaps, a counter's wrap and a restart.
/// </summary>
internal sealed class Timeline(Pace pace, double secondsPerUnit, LineTally events)
{
    private const double EarliestDate = 1e9;

    private double _lastStamp = double.NaN;
    private double _shift;
    private double _time;
    private double _period = pace.Step;
    private double _lag;
    private long _rows;

    /// <summary>The last row's time.</summary>
    public double Seconds => _time * secondsPerUnit;

    /// <summary>The time from the row before to the last one.</summary>
    public double StepSeconds { get; private set; }

    /// <summary>
    /// True if the clock started again at the last row, so that nothing is known of what happened before it.
    /// </summary>
    public bool HasRestarted { get; private set; }

    /// <summary>Whether a stamp is a stray: far from the last one, while the next one carries on from that.</summary>
    public bool IsStray(double stamp, double next)
    {
        double reach = 10 * pace.Stride;
        bool doesNextCarryOn = next >= _lastStamp && next - _lastStamp < reach;
        return doesNextCarryOn && Math.Abs(stamp - _lastStamp) > reach;
    }

    public void Advance(double stamp, long line)
    {
        HasRestarted = false;
        double before = _time;
        double back = _lastStamp - stamp;
        double reach = 5 * pace.Stride;
        bool isBackNearZero = back > pace.Step && stamp < back;
        if (double.IsNaN(back))
            before = _time = stamp;
        else if (back > reach || isBackNearZero)
            StartOver(stamp, back, line);
        else if (-back > reach)
            events.Add("after a gap", line);

        if (pace.Burst > 0 && !double.IsNaN(back))
            Smooth(stamp + _shift, reach);
        else
            _time = Math.Max(_time, stamp + _shift);
        _lastStamp = stamp;
        StepSeconds =
            Seconds > EarliestDate
                ? (Microseconds(_time) - Microseconds(before)) / 1e6
                : (_time - before) * secondsPerUnit;
    }

    // A double holds a date to a quarter of a microsecond, so anything finer than a whole one is only rounding.
    private double Microseconds(double time) => Math.Round(time * (secondsPerUnit * 1e6));

    private void StartOver(double stamp, double back, long line)
    {
        // Counters of 16 and 32 bits, and clocks that show only the hour or the day.
        double[] spans = [65536, 4294967296, 3600 / secondsPerUnit, 86400 / secondsPerUnit];
        double wrap = Array.Find(spans, span => span >= back && span - back <= 20 * pace.Stride);
        HasRestarted = wrap == 0;
        _shift = HasRestarted ? _time + _lag + pace.Step - stamp : _shift + wrap;
        events.Add(HasRestarted ? "after the clock restarted" : "after the clock wrapped", line);
    }

    // The samples were taken evenly, so the time advances evenly, steered slowly by the stamps.
    // Their mean lead over it, which the first rows show, is left as it is.
    private void Smooth(double stamp, double reach)
    {
        double error = stamp - _lag - (_time + _period);
        double memory = 20 * pace.Burst / pace.Step;
        if (error > reach)
        {
            _time = stamp - _lag;
        }
        else if (++_rows < memory / 4)
        {
            _lag += error / _rows;
            _time += _period;
        }
        else
        {
            _period = Math.Clamp(_period + error / (4 * memory * memory), pace.Step / 2, pace.Step * 2);
            _time += _period + Math.Clamp(error / memory, -_period / 2, _period / 2);
        }
    }
}
