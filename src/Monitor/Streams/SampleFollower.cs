using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Streams;

internal static class SampleFollower
{
    /// <summary>
    /// A handler that estimates the attitude from raw samples, so that a board that streams them can be watched too.
    /// </summary>
    public static Action<SampleFrame> To(Action<TimedAttitude> show)
    {
        var estimator = new AttitudeEstimator();
        double last = double.NaN;
        return sample =>
        {
            estimator.Update(
                sample.AngularRate,
                sample.Acceleration,
                double.IsNaN(last) ? 0 : sample.TimeSeconds - last
            );
            show(new TimedAttitude(last = sample.TimeSeconds, estimator.Attitude, estimator.Status));
        };
    }
}
