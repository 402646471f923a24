using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings;

/// <summary>A column's name taken apart.</summary>
/// <param name="Words">In lower case, without accents.</param>
/// <param name="Bracket">What stands in brackets at the end, which may be a unit.</param>
/// <param name="Index">The number in a name such as "gyro[2]".</param>
internal sealed partial record NameWords(string[] Words, string Bracket, int? Index)
{
    private const string Accented = "áàâãäçéèêíóôõöúüñ";
    private const string Plain = "aaaaaceeeioooouun";

    public static NameWords Of(string name)
    {
        name = string.Concat(Units.SpellOutSymbols(name).Select(WithoutAccent));
        Match index = Subscript().Match(name);
        if (index.Success)
            name = name.Remove(index.Index, index.Length);

        Match end = Bracketed().Match(name);
        string bracket = end.Success && end.Index > 0 ? end.Value : "";

        // "x [m/s2]" and "acc[x]" both have brackets; only the first has a unit in them.
        if (bracket is [_, 'w' or 'x' or 'y' or 'z' or 'W' or 'X' or 'Y' or 'Z', _])
            bracket = "";
        string[] words = [.. Word().Matches(name[..^bracket.Length]).Select(word => word.Value.ToLowerInvariant())];
        return new NameWords(words, bracket, index.Success ? index.Value[1] - '0' : null);
    }

    /// <summary>The unit in the brackets, or else the longest run at the end of some words that is a unit.</summary>
    public string? UnitOf(Role role, string[] words)
    {
        IEnumerable<string> endings = words.Select((_, start) => string.Concat(words[start..]));
        return endings.Prepend(Bracket).Select(text => Units.Parse(role, text)).FirstOrDefault(unit => unit != null);
    }

    private static char WithoutAccent(char letter) => Accented.IndexOf(letter) is int at and >= 0 ? Plain[at] : letter;

    [GeneratedRegex(@"(?<=\w)\[[0-3]\]")]
    private static partial Regex Subscript();

    [GeneratedRegex(@"[(\[][^(\[]*[)\]]\W*$")]
    private static partial Regex Bracketed();

    // GyroX, ACCX, AcX and gyro_x all part where a reader would part them; "uT" stays whole.
    [GeneratedRegex("[unm]T(?![a-z])|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")]
    private static partial Regex Word();
}
