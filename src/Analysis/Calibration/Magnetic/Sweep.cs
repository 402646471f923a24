using NanoOrientation.Analysis.Calibration.Inertial;

namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>A new reading of the magnetometer in µT, and the corrected accelerometer's at that time.</summary>
internal readonly record struct FieldReading(double Seconds, Vector3D Field, Vector3D Force);

/// <summary>
/// A few seconds of turning. Carried back to their start by the gyro, all the right fields in them are the same one.
/// </summary>
internal sealed class Sweep
{
    // Without a known offset the gyro can be followed only briefly.
    private const double Seconds = 3,
        SecondsWithoutOffset = 1.5;
    private const double LeastRadians = 0.3;
    private const int FewestReadings = 3,
        MostSweeps = 60;

    // A reading's age varies, which at this rate in rad/s does as much harm as its noise.
    private const double BlurringRate = 1.5;

    private readonly Vector3D[][] _steps;
    private readonly Vector3D[] _rates;
    private readonly double[] _weights;
    private (double[] Gyro, Rotation[] Turns) _lastFollowed = ([], []);

    private Sweep(FieldReading[] readings, GyroTrack track)
    {
        Readings = readings;
        IsOffsetKnown = track.IsOffsetKnown;
        _steps = [.. readings.Zip(readings.Skip(1), (from, to) => track.Steps(from.Seconds, to.Seconds))];
        _rates = Array.ConvertAll(readings, reading => track.RateAt(reading.Seconds));
        _weights = Array.ConvertAll(_rates, rate => 1 / double.Hypot(1, rate.Length / BlurringRate));
    }

    public FieldReading[] Readings { get; }

    public bool IsOffsetKnown { get; }

    /// <summary>The gyro's angles, step by step.</summary>
    public IEnumerable<Vector3D> Steps => _steps.SelectMany(steps => steps);

    /// <summary>The sweeps of a recording; of a long one, some from all through it.</summary>
    public static List<Sweep> Cut(List<FieldReading> readings, List<GyroTrack> tracks)
    {
        List<Sweep> sweeps = [];
        foreach (GyroTrack track in tracks)
        {
            double span = track.IsOffsetKnown ? Seconds : SecondsWithoutOffset;
            IEnumerable<FieldReading> within = readings
                .SkipWhile(reading => reading.Seconds <= track.Start)
                .TakeWhile(reading => reading.Seconds <= track.End);
            foreach (IGrouping<long, FieldReading> group in within.GroupBy(reading => (long)(reading.Seconds / span)))
            {
                var sweep = new Sweep([.. group], track);
                if (sweep.Readings.Length >= FewestReadings && sweep.Steps.Sum(step => step.Length) > LeastRadians)
                    sweeps.Add(sweep);
            }
        }

        int kept = Math.Min(sweeps.Count, MostSweeps);
        return [.. Enumerable.Range(0, kept).Select(i => sweeps[i * sweeps.Count / kept])];
    }

    /// <summary>
    /// How far each corrected reading is from the sweep's one field, weighted, in units of its strength.
    /// </summary>
    public Vector3D[] Misses(FieldModel model)
    {
        Rotation[] turns = Follow(model);
        var fields = new Vector3D[Readings.Length];
        Vector3D sum = Vector3D.Zero;
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = turns[i].Rotate(model.Correct(Readings[i].Field));
            sum += fields[i] * (_weights[i] * _weights[i]);
        }

        Vector3D common = sum * (1 / Math.Max(sum.Length, 1e-12));
        return [.. fields.Select((field, i) => (field - common) * _weights[i])];
    }

    // The attitude when each reading was truly taken. Most of a fit's trials change only the magnetometer.
    private Rotation[] Follow(FieldModel model)
    {
        Vector3D offset = IsOffsetKnown ? Vector3D.Zero : model.GyroOffset;
        double[] gyro = [.. model.Gyro.ToArray(), .. offset.ToArray(), model.LagSeconds];
        if (gyro.SequenceEqual(_lastFollowed.Gyro))
            return _lastFollowed.Turns;

        var turns = new Rotation[Readings.Length];
        Rotation attitude = Rotation.Identity;
        for (int i = 0; i < turns.Length; i++)
        {
            if (i > 0)
            {
                Vector3D excess = offset * ((Readings[i].Seconds - Readings[i - 1].Seconds) / _steps[i - 1].Length);
                attitude *= GyroTrack.Integrate(_steps[i - 1].Select(step => step - excess), model.Gyro);
            }

            Vector3D turnedSince = model.Gyro.Transform(_rates[i] - offset) * model.LagSeconds;
            turns[i] = attitude * Rotation.CreateFromRotationVector(-turnedSince);
        }

        _lastFollowed = (gyro, turns);
        return turns;
    }
}
