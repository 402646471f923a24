using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace NanoOrientation.Monitor.Live;

/// <summary>Serves a page and its WebSocket to this machine's browsers, and to no other site's scripts.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    public const int UsualPort = 8642;

    private readonly WebApplication _application;
    private readonly WebPage _page;
    private readonly CancellationToken _stop;

    // An empty builder reads no configuration, so nothing in the environment can make it listen beyond loopback.
    private WebServer(WebPage page, int port, CancellationToken stop)
    {
        (_page, _stop) = (page, stop);
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder
            .Services.AddSingleton<IHostLifetime, NoSignals>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        _application = builder.Build();
        _application.UseWebSockets().Run(RespondAsync);
    }

    public string Address => _application.Urls.First() + "/";

    public bool HasHadVisitor { get; private set; }

    /// <summary>False if the tool was built without its pages.</summary>
    public static bool Has(WebPage page) =>
        typeof(WebServer).Assembly.GetManifestResourceInfo("page/" + page.File) != null;

    /// <summary>With no port asked for it takes the usual one, or any if that is taken.</summary>
    public static async Task<WebServer> StartAsync(WebPage page, int? port, CancellationToken stop)
    {
        var server = new WebServer(page, port ?? UsualPort, stop);
        try
        {
            await server._application.StartAsync(CancellationToken.None);
            return server;
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            await server._application.DisposeAsync();
            return port == null
                ? await StartAsync(page, 0, stop)
                : throw new UserError(
                    $"Cannot serve the page on port {port}: it is in use or not allowed. Choose another with --web-port."
                );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _application.StopAsync();
        await _application.DisposeAsync();
    }

    // A foreign Host is a name that was pointed at this machine; a foreign Origin is another site's script.
    private static bool IsForeign(HttpRequest request) =>
        request.Host.Host is not ("127.0.0.1" or "localhost")
        || (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}");

    private static string MediaType(string name) =>
        Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "text/html",
        };

    private static async Task SendFileAsync(HttpContext context, string name)
    {
        await using Stream? content = typeof(WebServer).Assembly.GetManifestResourceStream("page" + name);
        if (content == null)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        context.Response.ContentType = MediaType(name) + "; charset=utf-8";
        context.Response.Headers.ContentSecurityPolicy =
            $"default-src 'self'; connect-src ws://{context.Request.Host}; img-src data:; frame-ancestors 'none'";
        context.Response.Headers.CacheControl = "no-cache";
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private async Task RespondAsync(HttpContext context)
    {
        string path = context.Request.Path.ToString();
        if (IsForeign(context.Request))
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
        else if (path == "/stream" && context.WebSockets.IsWebSocketRequest)
            await TalkAsync(context);
        else
            await SendFileAsync(context, path == "/" ? "/" + _page.File : path);
    }

    private async Task TalkAsync(HttpContext context)
    {
        HasHadVisitor = true;
        using System.Net.WebSockets.WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        await JsonSocket.RunAsync(socket, _page.Connect(), _stop);
    }

    /// <summary>Ctrl+C is the command's to handle, not the web host's.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
