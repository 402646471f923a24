namespace NanoOrientation.Recordings.Logs;

/// <summary>What the reader has to tell the user about one file. Each message starts with the file's name.</summary>
/// <param name="path">The file.</param>
/// <param name="terminal">Takes the messages.</param>
/// <param name="questions">What only the user can settle is gathered here, so that one message can ask for all.</param>
internal sealed class Notes(string path, Terminal terminal, List<string> questions)
{
    private readonly HashSet<string> _said = [];

    public string Path => path;

    public Terminal Terminal => terminal;

    /// <summary>Set for a look at the file that the user did not ask for.</summary>
    public bool IsSilent { get; set; }

    public void Say(string message)
    {
        if (!IsSilent)
            terminal.Say($"{path}: {message}");
    }

    /// <summary>For what each pass over the file, or each of its tables, would say again.</summary>
    public void SayOnce(string message)
    {
        if (_said.Add(message))
            Say(message);
    }

    public void Warn(string message)
    {
        if (!IsSilent)
            terminal.Warn($"{path}: {message}");
    }

    public void Ask(string question) => questions.Add($"{path}: {question}");

    public UserError Error(string message, bool isUsage = false) => new($"{path}: {message}", isUsage);

    /// <summary>Runs a stage that does not know the file's name, and puts the name before its errors.</summary>
    public T Naming<T>(Func<T> stage)
    {
        try
        {
            return stage();
        }
        catch (UserError error)
        {
            throw Error(error.Message, error.IsUsage);
        }
    }

    public void Naming(Action stage) =>
        Naming(() =>
        {
            stage();
            return true;
        });
}
