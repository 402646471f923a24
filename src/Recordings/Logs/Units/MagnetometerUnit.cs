namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Settles the magnetometer's unit. The estimator needs only the field's direction, so a wrong guess matters only to
/// the size of a calibration's offset.
/// </summary>
internal static class MagnetometerUnit
{
    public static Unit Settle(Table table, double typical)
    {
        if (UnitChoice.Of(table, Role.Mx) is Unit stated)
            return stated;
        string bySize = typical switch
        {
            < 0.01 => "T",
            < 3 => "gauss",
            >= 10000 => "nT",
            _ => "uT",
        };
        Unit unit = table.UsualUnits(Role.Mx).FirstOrDefault() ?? Units.Named(Role.Mx, bySize);
        if (!double.IsNaN(typical))
            table.Notes.Say($"assumed that the magnetometer is in {unit.Name}.");
        return unit;
    }
}
