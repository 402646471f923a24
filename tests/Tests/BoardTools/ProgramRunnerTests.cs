using NanoOrientation.BoardTools;

namespace NanoOrientation.Tests.BoardTools;

public class ProgramRunnerTests
{
    private static ProgramResult Shell(string script, TimeSpan limit)
    {
        Skip.If(OperatingSystem.IsWindows(), "It needs sh.");
        return new ProgramRunner().Run("sh", ["-c", script], limit, _ => { });
    }

    [SkippableFact]
    public void ItGivesTheCodeAndBothStreamsAndTurnsTelemetryOff()
    {
        ProgramResult result = Shell(
            "echo $NANOFRAMEWORK_TELEMETRY_OPTOUT; echo b >&2; exit 3",
            TimeSpan.FromMinutes(5)
        );
        Assert.Equal(new ProgramResult(3, "1\nb\n"), result);
    }

    [SkippableFact]
    public void AProgramThatHangsIsStopped() => Assert.Null(Shell("sleep 600", TimeSpan.Zero).ExitCode);

    [Fact]
    public void AMissingProgramIsNamed()
    {
        UserError error = Assert.Throws<UserError>(() =>
            new ProgramRunner().Run("no-such-nanoff", [], TimeSpan.Zero, _ => { })
        );
        Assert.StartsWith("Cannot run no-such-nanoff: ", error.Message);
    }
}
