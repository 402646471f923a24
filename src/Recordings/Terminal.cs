using System.Globalization;
using System.Text;

namespace NanoOrientation.Recordings;

/// <summary>Where results and messages go.</summary>
internal sealed class Terminal(
    Stream results,
    TextWriter messages,
    bool isInteractive = false,
    bool showsProgress = false
)
{
    public Stream Results { get; } = results;

    public TextWriter Messages { get; } = messages;

    /// <summary>False when results go to a pipe or a file.</summary>
    public bool IsInteractive { get; } = isInteractive;

    /// <summary>Whether messages go to a screen, where a line can be redrawn.</summary>
    public bool CanRedrawMessages { get; } = showsProgress;

    /// <summary>Where the answers to questions come from.</summary>
    public TextReader Answers { get; init; } = TextReader.Null;

    /// <summary>Text from a device or a file, with nothing left in it that a terminal would act on.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => IsActedOn(c) ? ' ' : c));

    public void Print(string line)
    {
        Results.Write(Encoding.UTF8.GetBytes(Printable(line) + "\n"));
        Results.Flush();
    }

    public void Say(string message) => Messages.WriteLine(Printable(message));

    public void Warn(string message) => Say("warning: " + message);

    /// <summary>Shows a short note in the place of the last one, on a screen only. An empty one clears it.</summary>
    public void Redraw(string note)
    {
        if (CanRedrawMessages)
            Messages.Write($"\r{note, -20}\r");
    }

    /// <summary>Asks a question, and stops the command unless the answer is yes.</summary>
    public void Confirm(string question)
    {
        Messages.Write(Printable(question) + " [y/N] ");
        Messages.Flush();
        string? answer = Answers.ReadLine()?.Trim().ToLowerInvariant();
        if (answer == null)
        {
            Messages.WriteLine();
            throw new UserError("There is nobody to answer, so nothing was changed. Add --yes to go ahead.");
        }

        if (answer is not ("y" or "yes"))
            throw new UserError("Nothing was changed.");
    }

    // Characters of the category Format can reverse the direction of a line, or hide a part of it.
    private static bool IsActedOn(char character) =>
        character != '\n'
        && char.GetUnicodeCategory(character)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
