using System.Reflection;
using nanoFramework.TestFramework;

namespace NanoOrientation.Tests.Board;

public class DeviceTestsOnTheDesktop
{
    private static readonly Dictionary<string, MethodInfo> Methods = typeof(DeviceTests.RotationTests)
        .Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(TestClassAttribute)))
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(TestMethodAttribute)))
        .ToDictionary(method => method.Name);

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Passes(string name) =>
        Assert.Null(
            Record.Exception(() => Methods[name].Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null))
        );
}
