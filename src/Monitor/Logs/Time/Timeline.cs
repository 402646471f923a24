namespace NanoOrientation.Monitor.Logs;

/// <summary>What the first stamps of a log say about the rest.</summary>
/// <param name="Step">The usual time between rows, in the stamps' own unit.</param>
/// <param name="Burst">
/// If rows were stamped in bunches, as a PC does when it reads a serial port, the usual time between bunches; else 0.
/// </param>
internal readonly record struct Pace(double Step, double Burst)
{
    /// <param name="rows">
    /// For each row after the first: the time since the row before, and how much its values changed.
    /// </param>
    public static Pace Of(List<(double Step, double Change)> rows)
    {
        double[] steps = [.. rows.Select(row => row.Step).Where(step => step >= 0)];
        double[] sorted = [.. steps.Where(step => step > 0).Order()];
        if (sorted.Length == 0)
            return default;

        // Nine in ten steps may be within a bunch, so the longer ones set the scale. Steps far beyond it are gaps.
        double longer = sorted[(int)(0.95 * (sorted.Length - 1))];
        steps = Array.FindAll(steps, step => step <= 5 * longer);
        double mean = steps.Average();

        // If the values hardly change across the short steps, those are truly short: the sampling was uneven, not
        // bunched.
        bool isBunched =
            steps.Count(step => step < mean / 4) > steps.Length / 5
            && rows.Where(row => row.Step < mean / 4).Average(row => row.Change)
                >= 0.5 * rows.Where(row => row.Step >= mean).Average(row => row.Change);
        if (!isBunched)
            return new Pace(sorted[sorted.Length / 2], 0);

        // The first and the last bunch may be incomplete.
        int first = Array.FindIndex(steps, step => step >= mean),
            last = Array.FindLastIndex(steps, step => step >= mean);
        return new Pace(first < last ? steps[(first + 1)..(last + 1)].Average() : mean, Math.Max(longer, mean));
    }
}

/// <summary>
/// Turns a log's stamps into seconds that never go back: through bunches, gaps, a counter's wrap and a restart.
/// </summary>
internal sealed class Timeline(Pace pace, double secondsPerUnit, LineTally events)
{
    private double _lastStamp = double.NaN,
        _shift,
        _time,
        _period = pace.Step,
        _lag;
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
        double reach = 10 * Math.Max(pace.Step, pace.Burst);
        return next >= _lastStamp && next - _lastStamp < reach && Math.Abs(stamp - _lastStamp) > reach;
    }

    public void Advance(double stamp, long line)
    {
        HasRestarted = false;
        double before = _time,
            back = _lastStamp - stamp,
            reach = 5 * Math.Max(pace.Step, pace.Burst);
        if (double.IsNaN(back))
            before = _time = stamp;
        else if (back > reach || (back > pace.Step && stamp < back))
            StartOver(stamp, back, line);
        else if (-back > reach)
            events.Add("after a gap", line);

        if (pace.Burst > 0 && !double.IsNaN(back))
            Smooth(stamp + _shift, reach);
        else
            _time = Math.Max(_time, stamp + _shift);
        _lastStamp = stamp;
        StepSeconds = (_time - before) * secondsPerUnit;
    }

    private void StartOver(double stamp, double back, long line)
    {
        // Counters of 16 and 32 bits, and clocks that show only the hour or the day.
        double wrap = new[] { 65536, 4294967296, 3600 / secondsPerUnit, 86400 / secondsPerUnit }.FirstOrDefault(span =>
            span >= back && span - back <= 20 * Math.Max(pace.Step, pace.Burst)
        );
        HasRestarted = wrap == 0;
        _shift = HasRestarted ? _time + _lag + pace.Step - stamp : _shift + wrap;
        events.Add(HasRestarted ? "after the clock restarted" : "after the clock wrapped", line);
    }

    // The samples were taken evenly, so the time advances evenly, steered slowly by the stamps.
    // Their mean lead over it, which the first rows show, is left as it is.
    private void Smooth(double stamp, double reach)
    {
        double error = stamp - _lag - (_time + _period),
            memory = 20 * pace.Burst / pace.Step;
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
