using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <content>What follows a driver's round: the magnetometer, the readings, and putting the time right.</content>
    public sealed partial class AttitudeTracker
    {
        // A round needs a read, however seldom the FIFO and the outputs do.
        private const int LongestRoundMicroseconds = 120000;

        private readonly SensorReport _report = new();
        private bool _hasReports;

        /// <summary>
        /// Adds about ten lines a second of mean, uncalibrated readings to <see cref="TextFormat.Native"/>, for plots
        /// and calibration. <see cref="TextFormat.Samples"/> has them whenever there is a magnetometer. They come only
        /// from this library's drivers.
        /// </summary>
        public bool SendsReadings { get; set; }

        private void FollowLongestWait()
        {
            int wait = _sensor.LongestWaitMicroseconds;
            _longestWait = wait > LongestRoundMicroseconds && _hasReports ? LongestRoundMicroseconds : wait;
        }

        private void TakeMeasurements()
        {
            SensorReport report = _report;
            report.HasMeasurements = false;
            _hasReports = true;
            if (report.HasField)
                _estimator.UpdateMagnetometer(report.FieldX, report.FieldY, report.FieldZ);
            else if (report.IsMagnetometerOut)
                _estimator.MissMagnetometer();

            report.WantsReadings = SendsReadings || (_wantsEveryBatch && report.Magnetometer != null);
            if (report.WantsReadings && report.Readings != null)
                SendReadings(report.Readings);
        }

        private void SendReadings(PackedReadings readings)
        {
            if ((_estimator._status & AttitudeStatus.Clipped) != 0)
                readings.State |= PackedReadings.GyroClipped;
            for (Output? output = _firstOutput; output != null; output = output.Next)
                output.SendReadings(_sampleTime, readings, SendsReadings);
        }

        // The chip's newest sample is at most a step old. If the time says otherwise it moves, by too little to turn
        // it back.
        private void AlignTime(long readAt, int framesLeft)
        {
            _report.HasCount = false;
            int step = (int)(_batch._stepSeconds * 1e6f);
            long age = readAt - _sampleTime - framesLeft * step;
            if (0 <= age && age <= step)
                return;

            // By the nominal step, since a polled or stretched one can be longer than the next.
            long limit = (long)(0.4 * Second / _sensor.SampleRateHertz),
                error = age < 0 ? age : age - step;
            _sampleTime +=
                error < -limit ? -limit
                : error < limit ? error
                : limit;
        }
    }
}
