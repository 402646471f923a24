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
}
