using System.CommandLine;
using NanoOrientation.Monitor.Commands;

namespace NanoOrientation.Tests.Monitor;

public class ErrorTextTests
{
    [Fact]
    public void AnUnforeseenFaultNamesNoTypeAndNoParameter()
    {
        Action[] faults =
        [
            () => _ = (string)(object)new Vector3D(1, 2, 3),
            () => _ = new List<int>()[3],
            () => System.Text.Json.JsonSerializer.Deserialize<double[]>("true"),
            () => Task.Run(() => int.Parse("many")).Wait(),
        ];
        foreach (Action fault in faults)
        {
            string text = ErrorText.Of(Record.Exception(fault));
            Assert.StartsWith("unexpected fault: ", text);
            Assert.DoesNotMatch(@"Exception|System\.|NanoOrientation\.|Parameter", text);
        }
    }

    [Theory]
    [InlineData("--count x", "--count takes a whole number, not \"x\".")]
    [InlineData("--size big", "--size takes a number, not \"big\".")]
    public void AValueOfTheWrongKindNamesNoType(string line, string expected)
    {
        var command = new RootCommand { new Option<int?>("--count"), new Option<double>("--size") };
        Assert.Equal(expected, ErrorText.Of(command.Parse(line).Errors[0]));
    }

    [Theory]
    [InlineData("flsah", "There is no command flsah. Did you mean flash?")]
    [InlineData("calib x.csv", "There is no command calib. Did you mean calibrate?")]
    [InlineData("configure --vehicel wheeled", "There is no option --vehicel. Did you mean --vehicle?")]
    [InlineData("upload", "There is no command upload.\n")]
    public void AMistypedWordGetsTheNearestOne(string line, string expected) =>
        Assert.Contains(expected, ToolTest.Run(line.Split(' ')).Messages.ReplaceLineEndings("\n"));

    [Fact]
    public void AFullDiskIsToldByTheUsersOwnNameForTheFile()
    {
        var error = new IOException("No space left on device : '/data/out.csv.4711.part'", hresult: 28);
        Assert.StartsWith("Cannot write /data/out.csv: the disk is full", ErrorText.Of(error));
    }
}
