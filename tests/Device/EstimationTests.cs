using nanoFramework.TestFramework;
using NanoOrientation;
using NanoOrientation.Simulator;

namespace DeviceTests
{
    [TestClass]
    public static class EstimationTests
    {
        private static readonly Vector3D Gravity = new(0, 0, 9.81);

        [TestMethod]
        public static void TheIntegratorPassesTheHalfTurn()
        {
            Vector3D axis = new Vector3D(1, -2, 3).Normalized(),
                rate = axis * (0.1 * Check.Degree);
            var integrator = new GyroIntegrator { Attitude = Rotation.CreateFromAxisAngle(axis, 179 * Check.Degree) };
            var batch = new SampleBatch(4) { StepSeconds = 0.005f };
            while (batch.Count < 4)
                batch.Add((float)rate.X, (float)rate.Y, (float)rate.Z, 0, 0, 0);
            for (int i = 0; i < 1000; i++)
                integrator.Update(batch);
            Check.Near(
                Rotation.CreateFromAxisAngle(axis, 181 * Check.Degree),
                integrator.Attitude,
                0.01,
                "at 181 degrees"
            );
        }

        [TestMethod]
        public static void ExactlyLevelStaysLevel()
        {
            var estimator = new AttitudeEstimator();
            for (int i = 0; i < 200; i++)
                estimator.Update(Vector3D.Zero, Gravity, 0.02);
            Assert.IsTrue(estimator.Status == (AttitudeStatus.Ready | AttitudeStatus.AtRest), "ready and at rest");
            Check.Near(Rotation.Identity, estimator.Attitude, 1e-6, "level");
        }

        [TestMethod]
        public static void ExactlyUpsideDownIsFound()
        {
            var estimator = new AttitudeEstimator();
            for (int i = 0; i < 200; i++)
                estimator.Update(Vector3D.Zero, -Gravity, 0.02);
            Check.Near(-Vector3D.UnitZ, estimator.Attitude.Rotate(Vector3D.UnitZ), 1e-6, "the body's up");
        }

        [TestMethod]
        public static void NoInputThrowsOrSpoilsTheAttitude()
        {
            double[] values = { 0, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e30, -150, 1e-30 };
            double[] steps = { 0.1, 0.005, 0, -1, double.NaN, double.PositiveInfinity, 1e9, 1e-30, 0.4 };
            for (int trial = 0; trial < 8; trial++)
            {
                int warmUp = trial % 2 * 30;
                var estimator = new AttitudeEstimator(
                    new EstimatorSettings { SensorDelaySeconds = 0.005, Vehicle = (Vehicle)(trial / 2) }
                );
                var integrator = new GyroIntegrator();
                for (int i = 0; i < warmUp; i++)
                    estimator.Update(Vector3D.Zero, Gravity, 0.1);
                foreach (double value in values)
                {
                    foreach (double step in steps)
                    {
                        Vector3D odd = new(value, 0, value / 2);
                        estimator.Update(odd, odd, step);
                        estimator.UpdateMagnetometer(odd);
                        if (trial > 0)
                            estimator.UpdateForwardSpeed(value);
                        if (trial % 3 == 0)
                            estimator.UpdateHeading(value, step);
                        integrator.Update(odd, step);
                        Check.Near(1, estimator.Attitude.ToQuaternion().Length, 1e-6, "the estimator's length");
                        Check.Near(1, integrator.Attitude.ToQuaternion().Length, 1e-6, "the integrator's length");
                        Check.Near(
                            0,
                            estimator.TotalYawTurns + estimator.AngularRate.Length + estimator.BodyAcceleration.Length,
                            1e6,
                            "the other results"
                        );
                        Check.Near(0, estimator.RollRadians + estimator.PitchRadians, 5, "the plain angles");
                        Check.Near(
                            0,
                            estimator.TiltUncertaintyRadians + estimator.HeadingUncertaintyRadians,
                            6.3,
                            "the uncertainties"
                        );
                    }
                }

                for (int i = 0; i < 60; i++)
                    estimator.Update(Vector3D.Zero, Gravity, 0.1);
                Check.Near(Vector3D.UnitZ, estimator.Attitude.Rotate(Vector3D.UnitZ), 0.02, "up, afterwards");
            }
        }

        [TestMethod]
        public static void AMultirotorHoldsItsTiltInFlight()
        {
            Motion flight = Quadrotor.Flight;
            var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = Vehicle.Multirotor });
            var v = new double[6];
            for (int i = 1; i <= 1000; i++)
            {
                flight.Read((i - 0.5) * 0.02, v);
                estimator.Update(new Vector3D(v[0] + 0.05, v[1], v[2] - 0.02), new Vector3D(v[3], v[4], v[5]), 0.02);
            }

            Check.Near(flight.Attitude(20), estimator.Attitude, 0.5, "after 20 s");
        }

        [TestMethod]
        public static void GivenTheSpeedACarStaysLevelInATurn()
        {
            var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = Vehicle.Wheeled });
            for (int i = 0; i < 600; i++)
            {
                // 10 m/s at 0.3 rad/s, from the first sample.
                estimator.Update(new Vector3D(0, 0, 0.3), new Vector3D(0, 3, 9.81), 0.05);
                estimator.UpdateForwardSpeed(i % 4 == 0 ? 10 : double.NaN);
            }

            Check.Near(Vector3D.UnitZ, estimator.Attitude.Rotate(Vector3D.UnitZ), 0.02, "up");
            Assert.IsTrue((estimator.Status & AttitudeStatus.AtRest) == 0, "not at rest");
        }

        [TestMethod]
        public static void AKnockIsSlewedAwayAndABearingIsTaken()
        {
            var estimator = new AttitudeEstimator();
            float last = 0;
            for (int i = 0; i < 800; i++)
            {
                // A false 15 degrees of roll, at 5 s.
                estimator.Update(i >= 250 && i < 255 ? 2.618f : 0, 0, 0, 0, 0, 9.81f, 0.02f);
                if (i >= 255)
                    Check.Near(last, estimator.RollRadians, 15 * Check.Degree * 0.02, "a step of roll");
                last = estimator.RollRadians;
            }

            Check.Near(0, last, Check.Degree, "roll, 11 s after the knock");
            estimator.UpdateHeading(0, 0.01);
            Check.Near(90, estimator.YawRadians / Check.Degree, 0.1, "yaw with the nose to the north");
            Assert.IsTrue((estimator.Status & AttitudeStatus.Reset) != 0, "a reset");
        }

        [TestMethod]
        public static void AMagnetometerGivesTheHeading()
        {
            var estimator = new AttitudeEstimator();
            for (int i = 0; i < 200; i++)
            {
                estimator.Update(Vector3D.Zero, Gravity, 0.02);
                estimator.UpdateMagnetometer(new Vector3D(20, 0, -40));
            }

            Check.Near(90, estimator.YawRadians / Check.Degree, 0.01, "yaw with the nose to the north");
        }
    }
}
