using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Tracking;

/// <summary>Every chip at the ends of the sample and output rates that the settings allow.</summary>
public class UnusualRateTests
{
    [Theory]
    [ClassData(typeof(EveryImu))]
    public void NoPairOfRatesLooksLikeAFault(ImuModel model)
    {
        foreach (int sampleHertz in new[] { 10, 50, 200, 1000 })
        {
            foreach (int outputHertz in new[] { 1, 7, 200 })
            {
                var rig = new Rig(
                    model,
                    Motion.Flight,
                    new() { SampleRateHertz = sampleHertz },
                    outputHertz: outputHertz
                );
                Assert.Equivalent(new FaultCounts(), rig.Run(6).Sensor.Faults);
                Assert.Empty(rig.Messages);
            }
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(25)]
    [InlineData(100)]
    public void AtOneAttitudeASecondTheReadingsAndTheMagnetometerKeepTheirPace(int sampleHertz)
    {
        var rig = new Rig(
            ImuModel.Mpu6050,
            Motion.Flight,
            new() { SampleRateHertz = sampleHertz },
            MagnetometerModel.Ak8963,
            outputHertz: 1
        );
        rig.Run(5).Bus.IsMagnetometerPlugged = false;
        rig.Run(5).Bus.IsMagnetometerPlugged = true;
        rig.Run(1.5).Readings.Clear();
        Assert.InRange(rig.Run(5).Readings.Count(line => line.HasMagneticField), 35, 55);
    }

    // A correction and a second's review together can still outlast a FIFO of 512 bytes at 500 Hz.
    [Theory]
    [ClassData(typeof(EveryImu))]
    public void ASlowBoardThatSamplesFastAndSendsSeldomDoesNotKeepOverflowing(ImuModel model)
    {
        foreach (int sampleHertz in new[] { 500, 1000 })
        {
            foreach (int outputHertz in new[] { 1, 7 })
            {
                var rig = new Rig(
                    model,
                    Motion.Flight,
                    new() { SampleRateHertz = sampleHertz },
                    outputHertz: outputHertz
                );
                rig.Clock.MicrosecondsPerInstruction = 23.0 / 15 * SimulatedClock.EstimatedEsp32;
                long overflows = rig.Run(20).Sensor.Faults.Overflows;
                Assert.InRange(rig.Run(10).Sensor.Faults.Overflows - overflows, 0, 1);
            }
        }
    }
}
