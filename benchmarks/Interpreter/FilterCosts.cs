using System;
using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;

namespace Interpreter
{
    /// <summary>
    /// The cost of a sample at 200 Hz in and 50 Hz out, over six seconds of flight after six of settling.
    /// </summary>
    internal static class FilterCosts
    {
        private const int Batches = 300,
            PerBatch = 4,
            Samples = Batches * PerBatch;
        private const float Step = 0.005f;

        private delegate void Read(AttitudeEstimator estimator);

        public static void Run()
        {
            SampleBatch[] flight = Record(Motion.Flight);
            MeasurePeers(flight);
            MeasureEstimator("estimator", flight, false);
            MeasureEstimator("estimator-9-axis", flight, true);
            MeasureEstimator("estimator-at-rest", Record(Motion.Still(Rotation.Identity)), false);
            MeasureEstimator("multirotor", Record(Quadrotor.Flight), false, Vehicle.Multirotor);
            MeasureEstimator("wheeled", Record(Slalom.Drive), false, Vehicle.Wheeled);
            MeasureEstimator("wing", flight, false, Vehicle.Wing);
            MeasureOneByOne(flight);
            MeasureVectors(flight);
            MeasureRead("update-and-nothing", flight, _ => { });
            MeasureRead("update-and-pitch", flight, estimator => _ = estimator.PitchRadians);
            MeasureRead("update-and-roll", flight, estimator => _ = estimator.RollRadians);
            MeasureRead("update-and-yaw", flight, estimator => _ = estimator.YawRadians);
            MeasureRead("update-and-rate", flight, estimator => _ = estimator.PitchRateRadiansPerSecond);
        }

        private static SampleBatch[] Record(Motion motion)
        {
            var clock = new SimulatedClock();
            var chip = new SimulatedChip(clock, motion);
            chip.Element.HasLowPass = false;
            var sensor = new Mpu6050(new SimulatedBus(clock, chip), clock);
            var batches = new SampleBatch[2 * Batches];
            for (int i = 0; i < batches.Length; clock.Sleep(20))
            {
                sensor.Read(batches[i] = new SampleBatch(PerBatch));
                if (batches[i].Count == PerBatch)
                    i++;
            }

            return batches;
        }

        private static float[] Flatten(SampleBatch[] batches)
        {
            var values = new float[Samples * 6];
            for (int n = 0, i = 0; n < Samples; n++)
            {
                Vector3D rate = batches[Batches + n / PerBatch].GetAngularRate(n % PerBatch),
                    force = batches[Batches + n / PerBatch].GetAcceleration(n % PerBatch);
                foreach (double value in new[] { rate.X, rate.Y, rate.Z, force.X, force.Y, force.Z })
                    values[i++] = (float)value;
            }

            return values;
        }

        // Like the estimator, the peers read their samples from an array of floats. Unlike it, they are not charged for
        // giving out their attitude.
        private static void MeasurePeers(SampleBatch[] batches)
        {
            float[] v = Flatten(batches);
            Peers mahony = new(),
                madgwick = new();
            Meter.Start();
            for (int i = 0; i < Samples * 6; i += 6)
                mahony.Mahony(v[i], v[i + 1], v[i + 2], v[i + 3], v[i + 4], v[i + 5], Step);
            Meter.Stop("mahony", Samples);
            Meter.Start();
            for (int i = 0; i < Samples * 6; i += 6)
                madgwick.Madgwick(v[i], v[i + 1], v[i + 2], v[i + 3], v[i + 4], v[i + 5], Step);
            Meter.Stop("madgwick", Samples);
        }

        private static AttitudeEstimator Settled(SampleBatch[] batches, Vehicle vehicle = Vehicle.General)
        {
            var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = vehicle });
            for (int i = 0; i < Batches; i++)
                estimator.Update(batches[i]);
            if (!estimator.IsReady)
                throw new InvalidOperationException("The estimator did not settle.");
            return estimator;
        }

        // Reading the attitude after each batch is part of the cost.
        private static void MeasureEstimator(
            string name,
            SampleBatch[] batches,
            bool hasMagnetometer,
            Vehicle vehicle = Vehicle.General
        )
        {
            var fields = new Vector3D[Batches];
            AttitudeEstimator estimator = Settled(batches);
            for (int i = 0; hasMagnetometer && i < Batches; i++)
            {
                estimator.Update(batches[Batches + i]);
                fields[i] = estimator.Attitude.Inverse().Rotate(new Vector3D(0, 20, -40));
            }

            estimator = Settled(batches, vehicle);
            Meter.Start();
            for (int i = 0; i < Batches; i++)
            {
                estimator.Update(batches[Batches + i]);
                if (hasMagnetometer)
                    estimator.UpdateMagnetometer(fields[i]);
                _ = estimator.Attitude;
            }

            Meter.Stop(name, Samples);
        }

        private static void MeasureOneByOne(SampleBatch[] batches)
        {
            float[] v = Flatten(batches);
            AttitudeEstimator estimator = Settled(batches);
            Meter.Start();
            for (int i = 0; i < Samples * 6; i += 6)
            {
                estimator.Update(v[i], v[i + 1], v[i + 2], v[i + 3], v[i + 4], v[i + 5], Step);
                if (i % (PerBatch * 6) == (PerBatch - 1) * 6)
                    _ = estimator.Attitude;
            }

            Meter.Stop("single", Samples);
        }

        private static void MeasureVectors(SampleBatch[] batches)
        {
            float[] v = Flatten(batches);
            AttitudeEstimator estimator = Settled(batches);
            Meter.Start();
            for (int i = 0; i < Samples * 6; i += 6)
            {
                estimator.Update(
                    new Vector3D(v[i], v[i + 1], v[i + 2]),
                    new Vector3D(v[i + 3], v[i + 4], v[i + 5]),
                    Step
                );
                if (i % (PerBatch * 6) == (PerBatch - 1) * 6)
                    _ = estimator.Attitude;
            }

            Meter.Stop("single-vectors", Samples);
            Meter.Start();
            for (int i = 0; i < Batches; i++)
                _ = estimator.Attitude.ToEulerAngles();
            Meter.Stop("read-euler-angles", Batches);
        }

        // After each batch, since the first read after one does the most. The script takes the updates' cost off.
        private static void MeasureRead(string name, SampleBatch[] batches, Read read)
        {
            AttitudeEstimator estimator = Settled(batches);
            Meter.Start();
            for (int i = 0; i < Batches; i++)
            {
                estimator.Update(batches[Batches + i]);
                read(estimator);
            }

            Meter.Stop(name, Batches);
        }
    }
}
