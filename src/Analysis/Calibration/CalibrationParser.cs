using System.Text;
using System.Text.Json;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>Reads a calibration's JSON. Each complaint names the line and the key.</summary>
internal sealed class CalibrationParser(string path, string text)
{
    private const int LongestQuote = 40;

    private static readonly string[] TextKeys =
    [
        CalibrationFile.ChipKey,
        CalibrationFile.MagnetometerKey,
        CalibrationFile.AxesKey,
    ];

    private readonly byte[] _json = Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"));

    public CalibrationFile Parse()
    {
        List<Entry> entries = ReadEntries();
        Entry? format = entries.FindLast(entry => entry.Key == "format"),
            version = entries.FindLast(entry => entry.Key == "version");
        if (format == null || version == null)
            throw new UserError(
                $"{path} is not a calibration from `orient calibrate`: it lacks "
                    + $"\"{(format == null ? "format" : "version")}\"."
            );
        if (format.Value.GetRawText() != $"\"{CalibrationFile.FormatName}\"")
            throw new UserError(
                $"{path} is not a calibration from `orient calibrate`: on line {format.Line}, \"format\" is "
                    + $"{Quote(format.Value)}, not \"{CalibrationFile.FormatName}\"."
            );

        var file = new CalibrationFile { Version = VersionOf(version) };
        foreach (Entry entry in entries)
        {
            // In version 1 the last one counts.
            Entry first = entries.First(other => other.Key == entry.Key);
            if (file.Version > 1 && !ReferenceEquals(first, entry))
                throw Invalid(entry, $"is given again, after line {first.Line}. Keep one");
            if (entry.Key is "format" or "version")
                continue;
            file = TextKeys.Contains(entry.Key) ? WithText(file, entry) : WithNumbers(file, entry);
        }

        return file;
    }

    private static string Shorten(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;

    private static string Quote(JsonElement value) => Shorten(value.GetRawText().ReplaceLineEndings(" "));

    private static bool IsNumber(JsonElement value, out double number)
    {
        number = 0;
        return value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out number) && double.IsFinite(number);
    }

    private List<Entry> ReadEntries()
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new UserError($"{path} is not a calibration: it is empty.");
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(_json, options);
        List<Entry> entries = [];
        string? key = null;
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                return entries;
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                key = reader.GetString()!;
                int line = LineAt(reader.TokenStartIndex);
                reader.Read();
                List<int> itemLines = ItemLines(reader);
                entries.Add(new Entry(key, line, JsonElement.ParseValue(ref reader), itemLines));
            }

            // Nothing but comments may follow.
            key = null;
            reader.Read();
            return entries;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = (error as JsonException)?.LineNumber + 1 ?? LineAt(reader.TokenStartIndex);
            string near = key == null ? "" : $", at or after \"{Shorten(key)}\",";
            throw new UserError(
                $"{path} is not a valid calibration: on line {line}{near} it is cut short or is not JSON. "
                    + "Check the commas, brackets and straight double quotes, and write numbers like 0.5."
            );
        }
    }

    // The reader is a copy, so the caller's stays where it is.
    private List<int> ItemLines(Utf8JsonReader reader)
    {
        List<int> lines = [];
        if (reader.TokenType != JsonTokenType.StartArray)
            return lines;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            lines.Add(LineAt(reader.TokenStartIndex));
            reader.Skip();
        }

        return lines;
    }

    private int LineAt(long index) => 1 + _json.AsSpan(0, (int)index).Count((byte)'\n');

    private int VersionOf(Entry entry)
    {
        if (!IsNumber(entry.Value, out double version) || !double.IsInteger(version) || version < 1)
            throw Invalid(
                entry,
                $"is {Quote(entry.Value)}, but must be a whole number such as {CalibrationFile.CurrentVersion}"
            );
        if (version > CalibrationFile.CurrentVersion)
            throw new UserError(
                $"{path} is a calibration of version {version}, from a newer orient. This one reads up to "
                    + $"version {CalibrationFile.CurrentVersion}."
            );
        return (int)version;
    }

    private CalibrationFile WithText(CalibrationFile file, Entry entry)
    {
        const int FirstVersion = 3;
        if (file.Version < FirstVersion)
            throw Invalid(entry, $"needs \"version\": {FirstVersion}");
        if (entry.Value.ValueKind == JsonValueKind.Null)
            return file;

        string value = entry.Value.ValueKind == JsonValueKind.String ? entry.Value.GetRawText()[1..^1] : "";
        if (entry.Key == CalibrationFile.AxesKey)
        {
            return value == CalibrationFile.Unchecked
                ? file with
                {
                    AreMagnetometerAxesChecked = false,
                }
                : throw Invalid(entry, $"is {Quote(entry.Value)}, but can only be \"{CalibrationFile.Unchecked}\"");
        }

        if (!Chips.IsName(value))
            throw Invalid(entry, $"is {Quote(entry.Value)}, but must be a chip's name, such as \"MPU6050\"");
        Chips named = entry.Key == CalibrationFile.ChipKey ? new Chips(Imu: value) : new Chips(Magnetometer: value);
        return file with { Chips = named.Or(file.Chips) };
    }

    private CalibrationFile WithNumbers(CalibrationFile file, Entry entry)
    {
        CalibrationKey key = KeyOf(entry, file.Version);
        return key.With(file, entry.Value.ValueKind == JsonValueKind.Null ? null : NumbersOf(entry, key));
    }

    // An unknown key is most likely a misspelt one, whose correction would be left out in silence.
    private CalibrationKey KeyOf(Entry entry, int version)
    {
        CalibrationKey? key = CalibrationKey.All.FirstOrDefault(key => key.Name == entry.Key);
        IEnumerable<string> names = CalibrationKey.All.Select(known => known.Name).Concat(TextKeys);
        if (key == null)
            throw Invalid(entry, $"is not one of its keys. They are {Words.List(names)}");
        if (key.FirstVersion > version)
            throw Invalid(entry, $"needs \"version\": {key.FirstVersion}");
        return key;
    }

    private double[] NumbersOf(Entry entry, CalibrationKey key)
    {
        string wanted = key.Count == 3 ? "three numbers" : "nine numbers";
        if (entry.Value.ValueKind != JsonValueKind.Array)
            throw Invalid(entry, $"is {Quote(entry.Value)}, but must be {wanted} in square brackets");

        double[] numbers = new double[entry.Value.GetArrayLength()];
        for (int i = 0; i < numbers.Length; i++)
        {
            if (!IsNumber(entry.Value[i], out numbers[i]))
                throw Invalid(
                    entry with
                    {
                        Line = entry.ItemLines[i],
                    },
                    $"has {Quote(entry.Value[i])} where a number belongs"
                );
        }

        if (numbers.Length != key.Count)
            throw Invalid(entry, $"must have {wanted}, but has {numbers.Length}");
        try
        {
            key.Apply(new SensorCalibration(), numbers);
            return numbers;
        }
        catch (ArgumentException)
        {
            throw Invalid(entry, $"must have {key.Limits}, but is [{string.Join(", ", numbers)}]");
        }
    }

    private UserError Invalid(Entry entry, string problem) =>
        new($"{path} is not a valid calibration: on line {entry.Line}, \"{Shorten(entry.Key)}\" {problem}.");

    private sealed record Entry(string Key, int Line, JsonElement Value, List<int> ItemLines);
}
