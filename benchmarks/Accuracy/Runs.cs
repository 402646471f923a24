using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace Accuracy;

/// <summary>
/// The ways in which a trial is put through the estimator. All are causal and use the default settings.
/// </summary>
public static class Runs
{
    public static readonly Vector3D LargeOffset = new Vector3D(8, -5, 4) * (Math.PI / 180);

    /// <summary>At the trial's own rate. The attitude is scored at the end of each batch.</summary>
    public static Score Direct(
        Trial trial,
        bool useMagnetometer,
        Vector3D offset = default,
        double delaySeconds = 0,
        int batchSize = 1,
        double skipSeconds = 0
    )
    {
        var estimator = new AttitudeEstimator(new EstimatorSettings { SensorDelaySeconds = delaySeconds });
        var batch = new SampleBatch(batchSize) { StepSeconds = (float)(1 / trial.RateHertz) };
        var score = new Score();
        for (int i = 0; i < trial.Length; i++)
        {
            Vector3D rate = trial.Gyro[i] + offset,
                force = trial.Accelerometer[i];
            batch.Add((float)rate.X, (float)rate.Y, (float)rate.Z, (float)force.X, (float)force.Y, (float)force.Z);
            if (batch.Count < batchSize)
                continue;
            estimator.Update(batch);
            batch.Clear();
            if (useMagnetometer)
                estimator.UpdateMagnetometer(trial.Magnetometer[i]);
            if (trial.IsMoving[i] && i >= skipSeconds * trial.RateHertz)
                score.Add(estimator.Attitude, trial.Truth[i]);
        }

        return score;
    }

    /// <summary>
    /// As the firmware would see it: through a simulated chip's low-pass, offset, noise, clock error and
    /// quantisation, the driver, the tracker and the wire. Each decoded frame is scored against the truth at its own
    /// time stamp, less any delay that the recording had before it reached the chip.
    /// </summary>
    public static Score Firmware(
        Trial trial,
        LowPass lowPass = LowPass.Hz20,
        double recordingDelaySeconds = 0,
        ImuModel model = ImuModel.Mpu6050
    )
    {
        var clock = new SimulatedClock();
        SimulatedImu chip = Parts.Create(model, clock, trial.ToRecording());
        chip.ClockError = 0.0037;
        var sensor = new Imu(new SimulatedBus(clock, chip), clock, new ImuSettings { LowPass = lowPass });
        var tracker = new AttitudeTracker(sensor, clock, new EstimatorSettings(), 50);
        var decoder = new StreamDecoder();
        var score = new Score();
        tracker.AddTextOutput(TextFormat.Native, Receive, 921600);
        while (clock.Seconds < (trial.Length - 20) / trial.RateHertz)
            tracker.Step();
        return score;

        void Receive(string line)
        {
            foreach (char character in line)
            {
                if (decoder.Push((byte)character) != LineKind.Attitude)
                    continue;
                double position = (decoder.Frame.TimeSeconds - recordingDelaySeconds) * trial.RateHertz;
                int i = (int)position;
                if (!trial.IsMoving[i] || double.IsNaN(trial.Truth[i].W + trial.Truth[i + 1].W))
                    continue;
                Rotation truth = Rotation.Slerp(
                    Rotation.CreateFromQuaternion(trial.Truth[i]),
                    Rotation.CreateFromQuaternion(trial.Truth[i + 1]),
                    position - i
                );
                score.Add(decoder.Frame.Attitude, truth.ToQuaternion());
            }
        }
    }
}
