using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>Watches the last two seconds for a pose that has been held long enough.</summary>
internal sealed class Hold
{
    private const double Seconds = 2,
        LullSeconds = 0.5,
        MostSwayDegrees = 2;

    private readonly List<Reading> _recent = [];
    private double _stillSince,
        _shakingSince,
        _shookAt = double.NegativeInfinity;

    /// <summary>Putting it down looks like shaking too, so only what lasts counts.</summary>
    public bool IsShaking { get; private set; }

    /// <summary>How much of the wait for <see cref="IsStill"/> is over, from 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <summary>Whether the fit will find a pose here.</summary>
    public bool IsStill => Progress >= 1 && StillPoses.Find(Samples).Still.Count > 0;

    /// <summary>Whether it has kept its tilt as well as a hand can.</summary>
    public bool IsSteady
    {
        get
        {
            Vector3D mean = MeanForce;
            return Spans(_recent, Seconds)
                && Samples.All(sample => Directions.DegreesBetween(sample.Force, mean) < MostSwayDegrees);
        }
    }

    public Vector3D MeanForce => Steadiness.Sum(Samples).MeanForce;

    public Vector3D MeanRate => Steadiness.Sum(Samples).MeanRate;

    private IEnumerable<SensorSample> Samples => _recent.Select(reading => reading.Sample);

    public void Add(Reading reading)
    {
        double now = reading.Sample.Seconds;
        if (_recent.Count > 0 && now - _recent[^1].Sample.Seconds >= Gaps.ShortestUnplugSeconds)
            _recent.Clear();
        _recent.Add(reading);
        _recent.RemoveAll(old => now - old.Sample.Seconds > Seconds);

        Handling handling = Judge(_recent.FindAll(old => now - old.Sample.Seconds <= Steadiness.WindowSeconds));
        if (handling != Handling.Still)
            _stillSince = now;
        if (handling == Handling.Shaking)
            (_shakingSince, _shookAt) = (now - _shookAt > LullSeconds ? now : _shakingSince, now);
        IsShaking = now - _shookAt <= LullSeconds && _shookAt - _shakingSince >= Steadiness.WindowSeconds;
        Progress = Math.Min(1, (now - _stillSince) / (Seconds - Steadiness.WindowSeconds));
    }

    private static bool Spans(List<Reading> readings, double seconds) =>
        readings.Count > 0
        && readings[^1].Sample.Seconds - readings[0].Sample.Seconds >= seconds - Gaps.LongestWholeStepSeconds;

    private static Handling Judge(List<Reading> window)
    {
        if (!Spans(window, Steadiness.WindowSeconds))
            return Handling.Moving;
        Handling handling = Steadiness.Judge(window.ConvertAll(reading => reading.Sample));
        bool vibrates = Algebra.Rms(window.Select(reading => reading.Vibration)) > Steadiness.MostForceSpread;
        return handling == Handling.Still && vibrates ? Handling.Shaking : handling;
    }
}
