using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NanoOrientation.Monitor.Live;

/// <summary>One browser's WebSocket. Page/protocol.ts has the other end of these messages.</summary>
internal static class PageConnection
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static async Task RunAsync(WebSocket socket, Session session, CancellationToken stop)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] both = [SendAsync(socket, session, done.Token), ObeyAsync(socket, session, done.Token)];
        await Task.WhenAny(both);
        await done.CancelAsync();

        // A browser that goes away, politely or not, is no error.
        await Task.WhenAll(both).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task SendAsync(WebSocket socket, Session session, CancellationToken stop)
    {
        long cursor = 0;
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(40));
        do
        {
            var update = new
            {
                Replaces = session.Take(ref cursor, out Shown[] frames),
                Frames = frames.Select(Describe),
                session.Source,
                session.IsStale,
                session.DeviceText,
                session.Recorder.IsRecording,
                Health = Health.Of(session),
                Playback = session.Playback is Playback p
                    ? new
                    {
                        p.Start,
                        p.End,
                        p.Position,
                        p.Speed,
                        p.IsPaused,
                    }
                    : null,
            };
            await socket.SendAsync(
                JsonSerializer.SerializeToUtf8Bytes(update, Json),
                WebSocketMessageType.Text,
                endOfMessage: true,
                stop
            );
        } while (await timer.WaitForNextTickAsync(stop));
    }

    private static object Describe(Shown shown)
    {
        static double[] Rounded(params double[] values) => [.. values.Select(value => Math.Round(value, 6))];
        static double[] Parts(Rotation q) => q.W < 0 ? Rounded(-q.W, -q.X, -q.Y, -q.Z) : Rounded(q.W, q.X, q.Y, q.Z);
        static double[] Degrees(EulerAngles angles) =>
            Rounded(angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees);
        Rotation attitude = shown.Frame.Attitude;
        return new
        {
            shown.Frame.Seconds,
            Quaternion = Parts(attitude),
            Degrees = Degrees(attitude.ToEulerAngles()),
            Truth = shown.Truth is Rotation truth
                ? new
                {
                    Quaternion = Parts(truth),
                    Degrees = Degrees(truth.ToEulerAngles()),
                    ErrorDegrees = double.RadiansToDegrees(truth.AngleTo(attitude)),
                }
                : null,
        };
    }

    // A command is a word and perhaps a number. Anything else is ignored.
    private static async Task ObeyAsync(WebSocket socket, Session session, CancellationToken stop)
    {
        byte[] buffer = new byte[128];
        while (await socket.ReceiveAsync(buffer, stop) is { MessageType: not WebSocketMessageType.Close } received)
        {
            string[] words = Encoding.UTF8.GetString(buffer, 0, received.Count).Split(' ');
            double? number =
                words is [_, string text] && double.TryParse(text, out double value) && double.IsFinite(value)
                    ? value
                    : null;
            if (words[0] == "zero")
                session.ZeroHeading();
            else if (words[0] == "record" && session.Playback == null)
                session.Recorder.Toggle();
            else if (words[0] is "pause" or "play")
                session.Playback?.Pause(words[0] == "pause");
            else if (words[0] == "seek" && number is double seconds)
                session.Playback?.Seek(seconds);
            else if (words[0] == "speed" && number is double speed)
                session.Playback?.Speed = speed;
        }
    }
}
