using NanoOrientation.Drivers;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Drivers;

/// <summary>A gyroscope that is still starting gives marks in place of readings. None may pass as a sample.</summary>
public class FirstSampleTests
{
    public static TheoryData<ImuModel> Models => [.. Enum.GetValues<ImuModel>()];

    [Theory]
    [MemberData(nameof(Models))]
    public void EverySampleIsTrueFromTheFirstAtAnyRate(ImuModel model)
    {
        foreach (int hertz in new[] { 10, 25, 50, 100, 200, 500, 1000 })
        {
            var clock = new SimulatedClock();
            SimulatedImu chip = Parts.Create(model, clock, new Recording([1, 0, 0, 0, 0, G], 1));
            chip.Element.GyroOffset = default;
            var imu = new Imu(new SimulatedBus(clock, chip), clock, new ImuSettings { SampleRateHertz = hertz });
            var batch = new SampleBatch(100);
            var rates = new List<double>();
            for (; clock.Seconds < 2; clock.Sleep(10))
            {
                imu.Read(batch);
                rates.AddRange(Enumerable.Range(0, batch.Count).Select(i => batch.GetAngularRate(i).X));
            }

            Assert.NotEmpty(rates);
            Assert.All(rates, rate => Assert.True(Math.Abs(rate - 1) < 0.02, $"{rate} rad/s at {hertz} Hz"));
        }
    }
}
