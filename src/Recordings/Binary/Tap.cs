using System.Runtime.CompilerServices;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Copies the values of one kind of message into topics, one for each sensor of that kind.</summary>
internal sealed class Tap
{
    // More than any board has of one sensor.
    private const int MostInstances = 8;

    private readonly Recipe _recipe;
    private readonly Field[] _fields;
    private readonly Field? _validity;
    private readonly Field? _timeOffset;
    private readonly Func<int, Topic> _open;
    private readonly Topic?[] _topics = new Topic?[MostInstances];
    private readonly double[] _row;

    private Tap(Recipe recipe, Field[] fields, Func<string, Field?> find, Func<int, Topic> open)
    {
        (_recipe, _fields, _open) = (recipe, fields, open);
        (_validity, _timeOffset) = (find(recipe.Validity.Field), find(recipe.TimeOffset));
        _row = new double[1 + fields.Length];
    }

    /// <summary>A tap for each recipe that fits a message.</summary>
    /// <param name="recipes">The better source of a quantity comes first.</param>
    /// <param name="message">The message's name.</param>
    /// <param name="find">Gives its field of a name, if it has one.</param>
    /// <param name="recording">Gets the topics. The second sensor's is named as in "IMU[1]".</param>
    public static Tap[] For(Recipe[] recipes, string message, Func<string, Field?> find, Recording recording)
    {
        List<Tap> taps = [];
        foreach ((int place, Recipe recipe) in recipes.Index().Where(each => each.Item.Message == message))
        {
            Field?[] fields =
            [
                .. from ingredient in recipe.Ingredients
                from name in ingredient.Fields.Split(',')
                select find(name.TrimStart('-'))?.Times(name.StartsWith('-') ? -ingredient.Factor : ingredient.Factor),
            ];
            Quantity[] quantities = [.. recipe.Ingredients.Select(ingredient => ingredient.Quantity)];
            Topic Open(int instance) =>
                recording.Open(
                    instance == 0 ? message : $"{message}[{instance}]",
                    rank: place * MostInstances + instance,
                    quantities
                );
            if (!fields.Contains(null))
                taps.Add(new Tap(recipe, fields!, find, Open));
        }

        return [.. taps];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<byte> message, double seconds, int instance)
    {
        // PX4 marks a reading that has not come with the largest offset.
        double offset = _timeOffset?.In(message) ?? 0;
        if (
            offset == int.MaxValue
            || _validity?.In(message) < _recipe.Validity.Least
            || (uint)instance >= MostInstances
        )
            return;

        _row[0] = Math.Round(seconds * 1e6 + offset) / 1e6;
        for (int i = 0; i < _fields.Length; i++)
            _row[1 + i] = _fields[i].In(message);
        (_topics[instance] ??= _open(instance)).Add(_row);
    }
}
