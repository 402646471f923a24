using System.Text.Json;

namespace NanoOrientation.Recordings;

/// <summary>A line that is one JSON object, such as {"t": 1, "gyro": {"x": 0.1, "y": 0.2, "z": 0.3}}.</summary>
internal static class JsonLine
{
    /// <summary>Its numbers and times. Null for any other line.</summary>
    public static LabelledLine? Parse(string line)
    {
        // The line may be one item of an array.
        ReadOnlyMemory<char> json = line.AsMemory().Trim().TrimStart('[').TrimEnd(",]");
        if (json.Span is not ['{', .., '}'] || !json.Span.Contains('"'))
            return null;
        try
        {
            using var document = JsonDocument.Parse(json);
            (string Name, string Value)[] values = [.. ValuesIn(document.RootElement, path: [])];
            return new LabelledLine([.. values.Select(each => each.Name)], [.. values.Select(each => each.Value)]);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static IEnumerable<(string Name, string Value)> ValuesIn(JsonElement element, string[] path) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element
                .EnumerateObject()
                .SelectMany(member => ValuesIn(member.Value, [.. path, member.Name])),
            JsonValueKind.Array when element.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number) =>
                LabelledLine
                    .NamesOf(LabelReader.NameOf(path), element.GetArrayLength())
                    .Zip(element.EnumerateArray().Select(item => item.GetRawText())),
            JsonValueKind.Number => [(LabelReader.NameOf(path), element.GetRawText())],
            JsonValueKind.Null => [(LabelReader.NameOf(path), "")],
            JsonValueKind.String when element.GetString() is string text && !text.Contains(',') && Cells.IsData(text) =>
                [(LabelReader.NameOf(path), text)],
            _ => [],
        };
}
