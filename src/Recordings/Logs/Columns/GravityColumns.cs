namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Phones log the acceleration both with gravity and without, under names that do not tell which is which. The
/// estimator needs the one that reads 1 g.
/// </summary>
internal static class GravityColumns
{
    /// <summary>Null if the plainest names read 1 g, or if no others do.</summary>
    public static Column[]? Find(Dictionary<Role, Column[]> claims, Layout layout)
    {
        Column[] On(Role axis) => claims.GetValueOrDefault(axis, []);
        Column[][] sensors =
        [
            .. On(Role.Ax).Zip(On(Role.Ay), On(Role.Az)).Select(axes => new[] { axes.First, axes.Second, axes.Third }),
        ];
        if (sensors.Length < 2)
            return null;

        bool ReadsGravity(Column[] axes) =>
            AccelerometerUnit.IsGravity(layout.TypicalLength([.. axes.Select(axis => axis.Index)]), axes[0].Unit);
        return ReadsGravity(sensors[0]) ? null : Array.Find(sensors, ReadsGravity);
    }
}
