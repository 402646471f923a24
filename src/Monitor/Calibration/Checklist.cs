using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>The poses that are asked for, and which of them are done. Any order will do.</summary>
internal sealed class Checklist
{
    private const int MostExtraPoses = 6;

    private readonly List<(Vector3D Up, bool IsDone)> _poses = [.. PosePlan.Ups.Select(up => (up, false))];
    private Vector3D? _lastTicked;

    public IReadOnlyList<(Vector3D Up, bool IsDone)> Poses => _poses;

    public int DoneCount => _poses.Count(pose => pose.IsDone);

    /// <summary>The direction to turn up next; null once all are done.</summary>
    public Vector3D? Next => _poses.Where(pose => !pose.IsDone).Select(pose => (Vector3D?)pose.Up).FirstOrDefault();

    public bool HasExtraPoses => _poses.Count > PosePlan.Ups.Count;

    /// <summary>Whether holding an accelerometer's reading would tick a pose off.</summary>
    public bool Wants(Vector3D force) => PlaceOf(force) >= 0;

    /// <summary>Whether a reading shows the pose that was ticked off last.</summary>
    public bool IsAtLastTicked(Vector3D force) => _lastTicked is Vector3D up && PosePlan.IsNear(force, up);

    public void Tick(Vector3D force)
    {
        int place = PlaceOf(force);
        _lastTicked = _poses[place].Up;
        _poses[place] = (_poses[place].Up, true);
    }

    /// <summary>Goes round the faces again. False once that has been tried.</summary>
    public bool TryAskForAnother()
    {
        int extra = _poses.Count - PosePlan.Ups.Count;
        if (extra == MostExtraPoses)
            return false;
        _poses.Add((PosePlan.Ups[(extra + 1) % MostExtraPoses], false));
        return true;
    }

    // A pose that is asked for a second time counts only in its turn.
    private int PlaceOf(Vector3D force)
    {
        int next = _poses.FindIndex(pose => !pose.IsDone);
        if (next >= 0 && PosePlan.IsNear(force, _poses[next].Up))
            return next;
        int first = _poses.FindIndex(pose => PosePlan.IsNear(force, pose.Up));
        return first >= 0 && !_poses[first].IsDone ? first : -1;
    }
}
