using NanoOrientation.Drivers;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Drivers;

/// <summary>A program's own loop on the driver, at 100 Hz.</summary>
public class OwnLoopTests
{
    [Theory]
    [InlineData(true, 100 + 10 + 1)]
    [InlineData(false, 100 + 100 + 1)]
    public void ReadingByTheClockSavesNineCountsInTen(bool readsByClock, int transfersASecond)
    {
        var loop = new Loop(new ImuSettings { ReadsByClock = readsByClock, FindMagnetometer = false });
        loop.RunTo(5);
        (long transfers, int samples) = (loop.Bus.Transfers, 0);
        loop.RunTo(15, () => samples += loop.Batch.Count);
        Assert.Equal(transfersASecond, (loop.Bus.Transfers - transfers) / 10.0, 1.0);
        Assert.Equal(2000, samples, 1.0);
    }

    [Fact]
    public void ABatchTooSmallForWhatHasComeIsFilledAndNoMore()
    {
        var loop = new Loop(new ImuSettings(), capacity: 3);
        loop.RunTo(5);
        loop.Clock.Sleep(30);
        int samples = 0;
        loop.RunTo(6, () => samples += loop.Batch.Count);
        Assert.Equal(200, samples, 1.0);
        Assert.Equal(0, loop.Sensor.Faults.Gaps);
    }

    [Fact]
    public void TheChoresFallOnDifferentReadsAndTheFieldStillComesTenTimesASecond()
    {
        var settings = new ImuSettings();
        var loop = new Loop(settings, magnetometer: MagnetometerModel.Qmc5883l);
        loop.RunTo(5);
        List<long> transfers = [loop.Bus.Transfers];
        int fields = 0;
        loop.RunTo(15, () =>
        {
            transfers.Add(loop.Bus.Transfers);
            fields += loop.Sensor.TryGetMagneticField(out _, out _, out _) ? 1 : 0;
        });

        // The burst and one chore. About once a second a chore takes a second transfer, to check on the first.
        long[] perRead = [.. transfers.Zip(transfers.Skip(1), (before, after) => after - before)];
        Assert.Equal(3, perRead.Max());
        Assert.InRange(perRead.Count(count => count == 3), 9, 15);
        Assert.Equal(100, fields, 3.0);
    }

    // The ages in docs/library.md: how far the results lag a steady nod, when the loop has them in hand.
    [Theory]
    [InlineData(false, true, 14, 22)]
    [InlineData(true, true, 14, 17)]
    [InlineData(true, false, 10, 12)]
    public void TheAttitudeAndTheRateAreAsOldAsTheManualSays(
        bool forControl,
        bool readsByClock,
        double attitudeMilliseconds,
        double rateMilliseconds
    )
    {
        ImuSettings settings = forControl ? ImuSettings.CreateForControl() : new ImuSettings();
        settings.ReadsByClock = readsByClock;
        const double Size = 0.2,
            Pace = 2 * Math.PI;
        var nod = new Motion(t =>
            Rotation.CreateFromAxisAngle(Vector3D.UnitY, Size * Motion.Ramp(t, 3, 4) * Math.Sin(Pace * t))
        );
        var loop = new Loop(settings, nod);
        loop.Clock.MicrosecondsPerInstruction = SimulatedClock.EstimatedEsp32;
        var estimatorSettings = new EstimatorSettings();
        loop.Sensor.FillIn(estimatorSettings);
        var estimator = new AttitudeEstimator(estimatorSettings);
        loop.RunTo(6, () => estimator.Update(loop.Batch));

        // A sine that is late by a phase has a part of minus that phase along the cosine.
        List<(double Attitude, double Rate)> lags = [];
        loop.RunTo(26, () =>
        {
            estimator.Update(loop.Batch);
            (double sine, double cosine) = Math.SinCos(Pace * loop.Clock.Seconds);
            lags.Add(
                (
                    -2 * cosine * estimator.PitchRadians / Size,
                    2 * sine * estimator.PitchRateRadiansPerSecond / (Size * Pace)
                )
            );
        });
        Assert.Equal(attitudeMilliseconds, 1000 * lags.Average(lag => lag.Attitude) / Pace, 1.0);
        Assert.Equal(rateMilliseconds, 1000 * lags.Average(lag => lag.Rate) / Pace, 1.0);
    }

    private sealed class Loop
    {
        public Loop(
            ImuSettings settings,
            Motion? motion = null,
            int capacity = 32,
            MagnetometerModel? magnetometer = null
        )
        {
            motion ??= Motion.Flight;
            Bus = new SimulatedBus(Clock, new SimulatedChip(Clock, motion) { ClockError = 0.0005 })
            {
                Work = { IsControlLoop = true },
            };
            if (magnetometer is { } model)
                Bus.Magnetometer = Parts.Create(model, Clock, motion.MagneticField);
            Bus.Magnetometer?.Calibrate(settings.Calibration);
            Sensor = new Imu(Bus, Clock, settings);
            Batch = new SampleBatch(capacity);
        }

        public SimulatedClock Clock { get; } = new();

        public SimulatedBus Bus { get; }

        public Imu Sensor { get; }

        public SampleBatch Batch { get; }

        public void RunTo(double seconds, Action? afterRead = null)
        {
            for (; Clock.Seconds < seconds; Clock.Sleep(10))
            {
                Sensor.Read(Batch);
                afterRead?.Invoke();
            }
        }
    }
}
