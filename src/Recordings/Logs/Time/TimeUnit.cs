namespace NanoOrientation.Recordings.Logs;

/// <summary>Settles how many seconds one unit of a table's time is.</summary>
internal static class TimeUnit
{
    private static readonly string[] Names = ["s", "ms", "us", "ns"];

    /// <summary>For a table whose rows are only counted. 0 if the rate has to be asked for.</summary>
    public static double OfRows(Table table, LogOptions options)
    {
        if (options.RateHertz is double hertz)
            return 1 / hertz;
        if (table.TitleRate is not double stated)
            return Ask(
                table,
                $"it has no time column. Give its samples a second, as in --rate{options.FlagSuffix} 100."
            );
        table.Notes.Say($"it has no time column, so it is taken at its title's {stated:G6} samples a second.");
        return 1 / stated;
    }

    /// <summary>For a table with stamps. 0 if the unit has to be asked for.</summary>
    public static double OfStamps(Table table, LogOptions options, double firstStamp, Pace pace)
    {
        string suffix = options.FlagSuffix;
        if (UnitChoice.Of(table, Role.T, options.TimeUnit, "--time-unit" + suffix) is Unit stated)
            return stated.Factor;

        Unit? unit = Guess(table.UsualUnits(Role.T), firstStamp, pace.Step);
        if (unit == null)
        {
            return Ask(
                table,
                $"its time advances by {pace.Step:G4} a row, in a unit that cannot be told. "
                    + $"Add --time-unit{suffix} s, ms, us or ns; or --rate{suffix} if it only counts rows."
            );
        }

        string rate = pace.Step > 0 ? $", which makes {1 / (pace.Step * unit.Factor):G4} samples a second" : "";
        table.Notes.SayOnce($"assumed that time is in {unit.Name}{rate}.");
        return unit.Factor;
    }

    /// <summary>For a table whose stamps are all the same. Gives 0, since the rate has to be asked for.</summary>
    public static double OfStoppedClock(Table table, LogOptions options) =>
        Ask(table, $"its time never advances. Give its samples a second, as in --rate{options.FlagSuffix} 100.");

    // Each unit is a thousand times the next, so only one can give a plausible rate, or a plausible date.
    private static Unit? Guess(Unit[] usual, double firstStamp, double step)
    {
        Unit[] units = Array.ConvertAll(Names, name => Units.Named(Role.T, name));
        bool mayCountRows = step == 1;
        return Array.Find(usual, unit => step * unit.Factor is >= 5e-5 and <= 2)
            ?? Array.Find(units, unit => !mayCountRows && step * unit.Factor is >= 0.0004 and <= 0.25)
            ?? Array.Find(units, unit => firstStamp * unit.Factor is > 1e9 and < 4e9);
    }

    private static double Ask(Table table, string question)
    {
        table.Notes.Ask(question);
        return 0;
    }
}
