using NanoOrientation.Analysis.Comparison;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Monitor.Played;

/// <summary>A file's own attitude, with its yaw lined up with ours unless both know north.</summary>
internal sealed class ReferenceTrack
{
    private readonly Track _track;
    private readonly Rotation _turn;

    /// <param name="reference">At least two rows, in order of time.</param>
    /// <param name="ours">Our own estimate, on the same clock.</param>
    public ReferenceTrack(Reference reference, List<TimedAttitude> ours)
    {
        Name = reference.Name;
        _track = new Track(reference.Rows);
        bool areBothFromNorth = reference.Rows.Exists(IsFromNorth) && ours.Exists(IsFromNorth);
        TurnDegrees = areBothFromNorth ? 0 : -MeanYawDifference(ours);
        _turn = Rotation.CreateFromAxisAngle(Vector3D.UnitZ, double.DegreesToRadians(TurnDegrees));
    }

    /// <summary>What the views call it, as in "autopilot".</summary>
    public string Name { get; }

    /// <summary>How far it was turned about the vertical, anticlockwise.</summary>
    public double TurnDegrees { get; }

    /// <summary>Null where the file has none.</summary>
    public Rotation? At(double seconds) => _track.At(seconds) is Rotation attitude ? _turn * attitude : null;

    private static bool IsFromNorth(TimedAttitude row) => row.Status.HasFlag(AttitudeStatus.MagneticHeading);

    // A compass holds our yaw all along, so every row counts. A relative yaw drifts, so only the first does.
    private double MeanYawDifference(List<TimedAttitude> ours)
    {
        IEnumerable<TimedAttitude> shared = ours.Where(row => _track.At(row.Seconds) != null);
        IEnumerable<TimedAttitude> rows = shared.Any(IsFromNorth) ? shared.Where(IsFromNorth) : shared.Take(1);

        (double sine, double cosine) = (0, 0);
        foreach (TimedAttitude row in rows)
        {
            var difference = Difference.Between(row.Attitude, _track.At(row.Seconds)!.Value);
            sine += double.SinPi(difference.YawDegrees / 180);
            cosine += double.CosPi(difference.YawDegrees / 180);
        }

        return double.RadiansToDegrees(Math.Atan2(sine, cosine));
    }
}
