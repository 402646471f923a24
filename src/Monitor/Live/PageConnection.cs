namespace NanoOrientation.Monitor.Live;

/// <summary>The talk with one browser that shows the attitude. Page/protocol.ts has the other end.</summary>
internal sealed class PageConnection(Session session) : IPageTalk
{
    private long _cursor;

    public object NextUpdate() =>
        new
        {
            Replaces = session.Take(ref _cursor, out Shown[] frames),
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

    public void Obey(string command)
    {
        string[] words = command.Split(' ');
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
}
