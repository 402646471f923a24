namespace NanoOrientation.Recordings;

/// <summary>The words by which people name a sensor, and how an axis goes with them.</summary>
/// <param name="Kind">The sensor.</param>
/// <param name="Score">Higher for words that can mean nothing else.</param>
/// <param name="Spellings">With spaces between them. Each may stand as one word or as two.</param>
internal sealed record SensorWords(Role Kind, double Score, string Spellings)
{
    private const double PlainScore = 3;
    private const double CostOfAWord = 0.05;

    // Such a reading has been worked on, so the sensor's own is preferred.
    private const double CostOfAProcessedReading = 0.4;

    private static readonly string[] ProcessedWords = ["linear", "lin", "user", "free", "earth", "world", "global"];

    private static readonly SensorWords[] All =
    [
        new(Role.Gx, PlainScore, "gyro gyr gyros gyroscope angularvelocity angularrate angvel rotationrate omega"),
        new(Role.Ax, PlainScore, "acc accel accl accelerometer acceleration"),
        new(Role.Mx, PlainScore, "mag magn magnet magnetometer magneticfield magnetic compass"),
        new(Role.Qw, PlainScore, "q quat quaternion orientation"),
        new(Role.Gx, 2.5, "giro giroscopio gyroskop gyroscoop drehrate angularspeed"),
        new(Role.Ax, 2.5, "accelero acce acel acelerometro aceleracao aceleracion accelerometro accelerazione"),
        new(Role.Ax, 2.5, "accelerometre beschleunigung versnelling linearacceleration gforce"),
        new(Role.Mx, 2.5, "magneto magnetometro magnetometre magnetfeld"),
        new(Role.Gx, 2, "gy g w rotation"),
        new(Role.Ax, 2, "ac a alpha"),
        new(Role.Mx, 2, "m"),
    ];

    private readonly string[] _spellings = Spellings.Split(' ');

    private string Axes => Kind == Role.Qw ? "wxyz0123" : "xyz";

    public static ColumnName? Parse(NameWords name) =>
        All.Select(sensor => sensor.Find(name)).FirstOrDefault(found => found != null);

    public static bool IsPlainlyASensor(string word) =>
        All.Any(sensor => sensor is { Score: PlainScore, Kind: not Role.Qw } && sensor._spellings.Contains(word));

    private ColumnName? Find(NameWords name)
    {
        string[] words =
            name.Index is int index && index < Axes.Length ? [.. name.Words, $"{Axes[index]}"] : name.Words;
        for (int at = 0; at < words.Length; at++)
        {
            for (int length = Math.Min(2, words.Length - at); length > 0; length--)
            {
                string word = string.Concat(words[at..(at + length)]);
                List<string> rest = [.. words[..at], .. words[(at + length)..]];
                string? axis = _spellings.Contains(word) ? rest.Find(IsAxis) : null;
                axis ??= length == 1 ? AxisJoinedTo(word) : null;
                if (axis == null)
                    continue;

                rest.Remove(axis);
                Role role = Kind + Axes.IndexOf(axis[0]) % 4;
                double cost =
                    CostOfAWord * rest.Count + (rest.Any(ProcessedWords.Contains) ? CostOfAProcessedReading : 0);
                return new ColumnName(role, Score - cost, name.UnitOf(role, [.. rest]));
            }
        }

        return null;
    }

    private bool IsAxis(string word) => word.Length == 1 && Axes.Contains(word[0]);

    // "gyrox", or "xgyro". One letter after an axis, as in "ya", could be anything.
    private string? AxisJoinedTo(string word)
    {
        if (_spellings.Contains(word[..^1]) && IsAxis(word[^1..]))
            return word[^1..];
        return Score > 2 && _spellings.Contains(word[1..]) && IsAxis(word[..1]) ? word[..1] : null;
    }
}
