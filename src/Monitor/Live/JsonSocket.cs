using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// One browser's WebSocket: updates go out as JSON 25 times a second, and commands come in as short text.
/// Page/socket.ts is the other end.
/// </summary>
internal static class JsonSocket
{
    private const int LongestCommand = 128;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Talks until the browser goes away or the tool stops.</summary>
    public static async Task RunAsync(WebSocket socket, IPageTalk talk, CancellationToken stop)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] both = [SendAsync(socket, talk, done.Token), ObeyAsync(socket, talk, done.Token)];
        await Task.WhenAny(both);
        await done.CancelAsync();

        // A browser that goes away, politely or not, is no error.
        await Task.WhenAll(both).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task SendAsync(WebSocket socket, IPageTalk talk, CancellationToken stop)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(40));
        do
        {
            byte[] update = JsonSerializer.SerializeToUtf8Bytes(talk.NextUpdate(), Json);
            await socket.SendAsync(update, WebSocketMessageType.Text, endOfMessage: true, stop);
        } while (await timer.WaitForNextTickAsync(stop));
    }

    private static async Task ObeyAsync(WebSocket socket, IPageTalk talk, CancellationToken stop)
    {
        byte[] buffer = new byte[LongestCommand];
        while (await socket.ReceiveAsync(buffer, stop) is { MessageType: not WebSocketMessageType.Close } received)
            talk.Obey(Encoding.UTF8.GetString(buffer, 0, received.Count));
    }
}
