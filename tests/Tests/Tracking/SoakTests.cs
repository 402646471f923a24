using System.Collections;
using System.Reflection;
using NanoOrientation.Simulator;
using Soak;

namespace NanoOrientation.Tests.Tracking;

public class SoakTests
{
    [Fact]
    public void ADayOfRandomFaultsBreaksNoPromiseAndKeepsMemoryFlat()
    {
        var board = new TroubledBoard(ImuModel.Mpu6050, 2026);
        board.RunWithRandomFaults(3600, 20);
        int afterAnHour = Reachable(board, []);
        board.RunWithRandomFaults(23 * 3600, 20);
        Assert.InRange(board.FaultsInjected, 3000, 5000);
        Assert.InRange(Reachable(board, []), 1, afterAnHour + 5);
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void EveryChipSurvivesAnHourOfRandomFaults(ImuModel model)
    {
        var board = new TroubledBoard(model, 7);
        board.RunWithRandomFaults(3600, 6);
        Assert.InRange(board.FaultsInjected, 300, 600);
    }

    // Objects and array elements: the process's heap is shared with the other tests, so it cannot be the measure.
    private static int Reachable(object? item, HashSet<object> seen) =>
        item is null or string or Delegate || item.GetType().IsValueType || !seen.Add(item) ? 0
        : item is IEnumerable items ? items.Cast<object>().Sum(element => 1 + Reachable(element, seen))
        : 1
            + item.GetType()
                .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Sum(field => Reachable(field.GetValue(item), seen));
}
