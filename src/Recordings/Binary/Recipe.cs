using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Where a message has a quantity.</summary>
/// <param name="Quantity">What the fields hold.</param>
/// <param name="Fields">With commas between them, and a minus before an axis that is reversed.</param>
/// <param name="Factor">Turns them into the quantity's unit.</param>
internal sealed record Ingredient(Quantity Quantity, string Fields, double Factor = 1);

/// <summary>How an autopilot's message makes a topic.</summary>
/// <param name="Message">The message's name.</param>
/// <param name="Ingredients">A message that lacks a field of theirs is not used.</param>
internal sealed record Recipe(string Message, params Ingredient[] Ingredients)
{
    /// <summary>A field that must be at least so much for the values to be valid, if the message has it.</summary>
    public (string Field, double Least) Validity { get; init; } = ("", 0);

    /// <summary>A field with the microseconds from the message's time to that of its values.</summary>
    public string TimeOffset { get; init; } = "";
}
