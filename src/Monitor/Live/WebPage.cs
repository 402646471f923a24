namespace NanoOrientation.Monitor.Live;

/// <summary>A page that the tool can serve.</summary>
/// <param name="File">Its HTML among the embedded files, served at the root.</param>
/// <param name="Title">What to call it in a message, as in "The 3D view".</param>
/// <param name="Connect">Begins the talk with one browser.</param>
internal sealed record WebPage(string File, string Title, Func<IPageTalk> Connect);

/// <summary>What passes between the tool and one browser. It is called on the web server's threads.</summary>
internal interface IPageTalk
{
    /// <summary>Goes out as JSON, with names and enums in camel case.</summary>
    object NextUpdate();

    /// <summary>A command that is not known is ignored.</summary>
    void Obey(string command);
}
