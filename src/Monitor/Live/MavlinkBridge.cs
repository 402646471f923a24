using System.Net;
using System.Net.Sockets;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Passes attitudes on to a ground station as MAVLink over UDP. The rates come from the change between frames.
/// </summary>
internal sealed class MavlinkBridge : IDisposable
{
    private readonly MavlinkEncoder _encoder = new(1);
    private readonly IPEndPoint _station;
    private readonly UdpClient _socket;
    private TimedAttitude? _last;
    private long _heartbeatAt;

    public MavlinkBridge(string address)
    {
        _station = Resolve(address);
        _socket = new UdpClient(_station.AddressFamily) { Client = { Blocking = false } };
    }

    public void Send(TimedAttitude frame)
    {
        if (Environment.TickCount64 >= _heartbeatAt)
        {
            _heartbeatAt = Environment.TickCount64 + 1000;
            bool isReady = frame.Status.HasFlag(AttitudeStatus.Ready);
            Send(_encoder.Heartbeat(isReady ? MavlinkEncoder.Active : MavlinkEncoder.Calibrating));
        }

        Vector3D rate = _last is TimedAttitude last ? RateBetween(last, frame) : default;
        _last = frame;
        Send(_encoder.Attitude((long)(frame.Seconds * 1e6), frame.Attitude, rate));
    }

    public void Dispose() => _socket.Dispose();

    private static IPEndPoint Resolve(string address)
    {
        if (!Uri.TryCreate("udp://" + address, UriKind.Absolute, out Uri? uri) || uri.Port < 1)
            throw new UserError("--mavlink-udp takes HOST:PORT, as in 127.0.0.1:14550.", isUsage: true);
        try
        {
            // IPv4 first, which is what ground stations listen on.
            IPAddress host = Dns.GetHostAddresses(uri.DnsSafeHost).OrderBy(ip => ip.AddressFamily).First();
            return new IPEndPoint(host, uri.Port);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new UserError($"--mavlink-udp: cannot find {uri.Host}. {error.Message}");
        }
    }

    // Zero across a gap or a seek.
    private static Vector3D RateBetween(TimedAttitude before, TimedAttitude after)
    {
        double seconds = after.Seconds - before.Seconds;
        Rotation turn = before.Attitude.Inverse() * after.Attitude;
        return seconds is > 0 and < 0.5 ? turn.ToRotationVector() * (1 / seconds) : default;
    }

    private void Send(int length)
    {
        try
        {
            _socket.Send(_encoder.Packet, length, _station);
        }
        catch (SocketException)
        {
            // The station may not be listening yet, or the network may be down for a while. Neither should stop the
            // view.
        }
    }
}
