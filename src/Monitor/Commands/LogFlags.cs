using System.CommandLine;

namespace NanoOrientation.Monitor.Commands;

/// <summary>The flags that tell the log reader what a file does not.</summary>
/// <param name="isSensorLog">False leaves out the sensors' units.</param>
/// <param name="suffix">Added to each flag's name, for a second file.</param>
/// <param name="whose">How the help names the file.</param>
/// <param name="hasTopics">False for a command that reads no binary logs.</param>
internal sealed class LogFlags(bool isSensorLog, string suffix = "", string whose = "the log's", bool hasTopics = true)
{
    private readonly Option<string?> _columns = new("--columns" + suffix)
    {
        Description =
            $"Names {whose} columns: in order, as in {(isSensorLog ? "t,ax,ay,az,_,gx,gy,gz" : "t,_,qx,qy,qz,qw")}; "
            + $"or by name or number, as in {(isSensorLog ? "gx=rateA,gy=-5" : "qw=ref_w,t=2")}.",
        HelpName = "LIST",
    };

    private readonly Option<string?> _topics = new("--topic" + suffix)
    {
        Description =
            "The topics to use of a flight log or a bag that has several, as in /imu/data_raw or IMU[1],MAG[1].",
        HelpName = "LIST",
    };
    private readonly Option<string?> _timeUnit = new("--time-unit" + suffix)
    {
        Description = $"The unit of {whose} time.",
        HelpName = "s|ms|us|ns",
    };
    private readonly Option<double?> _rate = Cli.Number(
        "--rate" + suffix,
        "HZ",
        0.1,
        1e5,
        $"Gives {whose} samples a second, in place of any time column."
    );
    private readonly Option<string?> _gyroUnit = new("--gyro-unit")
    {
        Description = "The gyroscope's unit. Counts take the range in deg/s.",
        HelpName = "rad/s|deg/s|counts:250",
    };
    private readonly Option<string?> _accelerometerUnit = new("--acc-unit")
    {
        Description = "The accelerometer's unit. Counts take the range in g.",
        HelpName = "m/s2|g|mg|counts:2",
    };

    public Option[] Options =>
        [
            _columns,
            .. hasTopics ? new Option[] { _topics } : [],
            _timeUnit,
            _rate,
            .. isSensorLog ? new Option[] { _gyroUnit, _accelerometerUnit } : [],
        ];

    public LogOptions Read(ParseResult parsed) =>
        new(
            parsed.GetValue(_columns),
            parsed.GetValue(_timeUnit),
            parsed.GetValue(_rate),
            isSensorLog ? parsed.GetValue(_gyroUnit) : null,
            isSensorLog ? parsed.GetValue(_accelerometerUnit) : null
        )
        {
            FlagSuffix = suffix,
            Topics = hasTopics ? parsed.GetValue(_topics) : null,
            IsForSensors = isSensorLog,
        };
}
