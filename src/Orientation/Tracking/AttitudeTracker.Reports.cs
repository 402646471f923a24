using System;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <content>
    /// What the loop says of itself, and does about it: its load each second, an overload, and an exception.
    /// </content>
    public sealed partial class AttitudeTracker
    {
        private const int OverloadPercent = 85,
            OverflowingPercent = 60,
            OverloadSeconds = 3,
            StandingMessageSeconds = 5;

        private readonly BoardInfo _info = new();
        private string? _standingMessage;
        private int _overloadedSeconds,
            _reviews;
        private long _reportAt,
            _blockedBefore,
            _busErrorsBefore,
            _overflowsBefore;

        /// <summary>For the info line: the firmware's version, and which settings file is in use, if one is.</summary>
        internal void Identify(string firmware, string? settings)
        {
            _info.Firmware = firmware;
            _info.Settings = settings;
        }

        /// <summary>Sends a message every few seconds from now on, since the PC may connect at any time.</summary>
        internal void KeepSaying(string message) => _standingMessage = message;

        // Measures the load, follows changes in the sensor, and reports. Returns the time afterwards.
        private long ReviewSecond(long now)
        {
            BoardInfo info = _info;
            long blocked = 0,
                dropped = 0;
            for (Output? output = _firstOutput; output != null; output = output.Next)
            {
                blocked += output.Pacer.BlockedTime;
                dropped += output.DroppedFrames;
                output.Pacer.Relax();
            }

            // Time spent on a blocked link or a dead bus would not shrink with the rate.
            long load = 100 * (_busy - (blocked - _blockedBefore)) / (now - _reviewAt + Second);
            _blockedBefore = blocked;
            WatchLoad(load);

            FollowLongestWait();
            FollowSensor();

            info.Chip = _sensor.Chip;
            info.Magnetometer = _report.Magnetometer;
            info.Vehicle = _settings.Vehicle;
            info.IsPolling = _sensor.IsPolling;
            info.SampleRateHertz = (int)(_sensor.SampleRateHertz + 0.5);
            info.OutputRateHertz =
                Second / _outputMicroseconds < info.SampleRateHertz
                    ? Second / _outputMicroseconds
                    : info.SampleRateHertz;
            info.LoadPercent =
                load < 0 ? 0
                : load > 100 ? 100
                : (int)load;
            info.DroppedFrames = dropped;
            info.Faults = _sensor.Faults;

            // Before sending, so that an output that throws does not have this second reviewed again.
            _reviewAt = now + Second;
            _busy = 0;
            for (Output? output = _firstOutput; output != null; output = output.Next)
                output.SendStatus(info, _estimator.IsReady, _sensor.Problem);

            RepeatMessages();

            long after = _clock.Microseconds;
            _busy = after - now;
            return after;
        }

        // A board that loses samples to overflows is spared their work, so it counts as overloaded at a lower load.
        private void WatchLoad(long percent)
        {
            FaultCounts faults = _sensor.Faults;
            int limit = faults.Overflows == _overflowsBefore ? OverloadPercent : OverflowingPercent;
            bool isOverloaded = percent >= limit && faults.BusErrors == _busErrorsBefore;
            _overflowsBefore = faults.Overflows;
            _busErrorsBefore = faults.BusErrors;
            _overloadedSeconds = isOverloaded ? _overloadedSeconds + 1 : 0;
            if (_overloadedSeconds == OverloadSeconds)
                SlowDown();
        }

        // The chip that was found, and its rate, decide the delay and the range.
        private void FollowSensor()
        {
            EstimatorSettings settings = _settings;
            double delay = settings.SensorDelaySeconds,
                range = settings.GyroRangeRadiansPerSecond;
            _sensor.FillIn(settings);
            if (settings.SensorDelaySeconds != delay || settings.GyroRangeRadiansPerSecond != range)
                _estimator.Configure(settings);
        }

        // Each in a second of its own, so that a slow link loses neither.
        private void RepeatMessages()
        {
            string? message = (_reviews++ % StandingMessageSeconds) switch
            {
                0 => _standingMessage,
                1 => _report.CalibrationProblem,
                2 => _wantsEveryBatch ? _report.MagnetometerFault : _report.MagnetometerProblem,
                _ => null,
            };
            if (message != null)
                Notify(message);
        }

        private void SlowDown()
        {
            _overloadedSeconds = 0;
            string notice = MessageOpenings.Overload + " keep up, even at its lowest sample rate.";
            if (_sensor.TryLowerRate())
            {
                // Each batch costs as much as several samples, so the output slows with the input.
                if (_outputMicroseconds <= Second / 10)
                    _outputMicroseconds *= 2;
                notice =
                    MessageOpenings.Overload
                    + " keep up: sampling lowered to "
                    + ((int)_sensor.SampleRateHertz).ToString()
                    + " Hz, output to "
                    + (Second / _outputMicroseconds).ToString()
                    + " Hz.";
            }

            Notify(notice);
        }

        private void Recover(Exception error)
        {
            _estimator.Recover();
            long now = _clock.Microseconds;
            if (now >= _reportAt)
            {
                _reportAt = now + Second;
                Notify(
                    MessageOpenings.Error + " an error, and carries on: " + error.GetType().Name + ": " + error.Message
                );
            }

            _clock.Sleep(_outputMicroseconds < _longestWait ? _outputMicroseconds / 2000 : _longestWait / 2000);
        }

        private void Notify(string notice)
        {
            for (Output? output = _firstOutput; output != null; output = output.Next)
            {
                try
                {
                    output.SendNotice(notice);
                }
                catch (Exception)
                {
                    // The fault may be this very link's. The others still carry the notice.
                }
            }
        }
    }
}
