using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Firmware;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>Finds out at the start whether the result can be sent, and not after fifteen poses.</summary>
internal sealed class Delivery
{
    private readonly SettingsArchive _archive;
    private readonly string? _nanoffProblem;
    private (string? Checksum, SettingsFile? Copy) _settings = (null, new SettingsFile());

    /// <summary>Installs nanoff, if that has not been done.</summary>
    public Delivery(Workbench bench, Terminal terminal, string port)
    {
        _archive = new SettingsArchive(bench.Home, terminal);
        try
        {
            new Nanoff(bench, terminal, port).CheckItStarts();
        }
        catch (UserError error)
        {
            Obstacle = _nanoffProblem = error.Message;
        }
    }

    /// <summary>Why the result cannot be sent, and the cure; null if nothing is known to stand in its way.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>What the board uses now, if that is known.</summary>
    public SensorCalibration BoardCalibration { get; private set; } = new();

    public void Follow(BoardFeed feed)
    {
        if (feed.Info is not BoardInfo info)
            return;
        if (info.Settings != _settings.Checksum)
        {
            _settings = (info.Settings, info.Settings == null ? new SettingsFile() : _archive.Find(info.Settings));
            SensorCalibration stored = _settings.Copy?.ToSettings().Calibration ?? new();
            BoardCalibration = Chips.Of(stored).Conflict(Chips.Of(info)) == null ? stored : new();
        }

        Obstacle =
            _nanoffProblem != null ? _nanoffProblem
            : info.Firmware == null ? BoardConfigurer.OldFirmware
            : _settings.Copy == null ? BoardConfigurer.WhyUnknown(info.Settings!)
            : feed.SettingsProblem is string problem ? BoardConfigurer.WhyUnusable(problem)
            : null;
    }
}
