using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

/// <summary>A row for each simulated motion sensor.</summary>
public sealed class EveryImu : TheoryData<ImuModel>
{
    public EveryImu() => AddRange(Enum.GetValues<ImuModel>());
}

/// <summary>A row for each simulated magnetometer.</summary>
public sealed class EveryMagnetometer : TheoryData<MagnetometerModel>
{
    public EveryMagnetometer() => AddRange(Enum.GetValues<MagnetometerModel>());
}
