using System;

namespace NanoOrientation.Tracking
{
    /// <summary>
    /// The firmware's loop: it reads a sensor, runs the estimator and streams the attitude. A slow link costs output,
    /// never samples; a board that cannot keep up lowers its rates and says so.
    /// </summary>
    public sealed partial class AttitudeTracker
    {
        private const int Second = 1000000;

        // An ESP32 counts a sleep in ticks from the last one, so it ends up to a tick early. This little early is on
        // time.
        private const int TickMicroseconds = 10000,
            EarlyMicroseconds = 2500;

        // Outputs that are up to this late are made up for.
        private const int LongestDebtMicroseconds = 150000;

        private readonly ISampleSource _sensor;
        private readonly IClock _clock;
        private readonly EstimatorSettings _settings;
        private readonly AttitudeEstimator _estimator;
        private readonly SampleBatch _batch = new(80);
        private Output? _firstOutput;
        private bool _wantsEveryBatch = true,
            _hasTime;

        private int _outputMicroseconds,
            _longestWait;
        private long _nextOutputAt,
            _wakeAt,
            _reviewAt,
            _sampleTime,
            _busy;

        /// <summary>Creates a tracker with no outputs yet.</summary>
        /// <param name="sensor">Where samples come from.</param>
        /// <param name="clock">The board's time.</param>
        /// <param name="settings">
        /// For the estimator. The sensor keeps its own delay and range in them up to date.
        /// </param>
        /// <param name="outputRateHertz">
        /// Attitudes a second, 1 to 200. An ESP32 sleeps in steps of 10 ms, so above 100 it falls short.
        /// </param>
        public AttitudeTracker(ISampleSource sensor, IClock clock, EstimatorSettings settings, int outputRateHertz)
        {
            ArgumentNullException.ThrowIfNull(sensor, nameof(sensor));
            ArgumentNullException.ThrowIfNull(clock, nameof(clock));
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));
            _outputMicroseconds = Second / (int)Require.Between(outputRateHertz, 1, 200, nameof(outputRateHertz));
            _sensor = sensor;
            _clock = clock;
            _settings = settings;
            _batch._report = _report;
            sensor.FillIn(settings);
            _estimator = new AttitudeEstimator(settings);
            _nextOutputAt = clock.Microseconds;
            _reviewAt = _nextOutputAt + Second;
        }

        /// <summary>The estimator, for the application to read between steps.</summary>
        public AttitudeEstimator Estimator => _estimator;

        /// <summary>Streams lines of text over a link of the given speed.</summary>
        public void AddTextOutput(TextFormat format, LineWriter writeLine, int baudRate)
        {
            ArgumentNullException.ThrowIfNull(writeLine, nameof(writeLine));
            Require.Between((int)format, 0, (int)TextFormat.Plotter, nameof(format));
            Add(new TextOutput(_clock, CheckBaudRate(baudRate), format, writeLine));
        }

        /// <summary>
        /// Streams MAVLink 2 over a link of the given speed. Beside a real autopilot, use a system id other than its
        /// own.
        /// </summary>
        public void AddMavlinkOutput(ByteWriter write, int baudRate, int systemId)
        {
            ArgumentNullException.ThrowIfNull(write, nameof(write));
            Add(new MavlinkOutput(_clock, CheckBaudRate(baudRate), systemId, write));
        }

        /// <summary>
        /// Takes what the sensor has, sends what is due, and sleeps until there is more to do. Call it in a loop.
        /// </summary>
        public void Step()
        {
            long start = _clock.Microseconds;
            if (start < _wakeAt)
                start = SleepOn(start);

            _sensor.Read(_batch);
            int count = _batch._count;
            if (count > 0)
                TakeBatch(start);

            long now = _clock.Microseconds;
            _busy += now - start;
            if (now >= _reviewAt)
            {
                if (count > 0 && !_hasReports)
                    AlignTime(start, 0);
                now = ReviewSecond(now);
            }

            SleepUntilDue(start, now, count);
        }

        /// <summary>
        /// <see cref="Step"/> for a loop that must never end. An exception is reported on the outputs, at most once a
        /// second, and the next step carries on.
        /// </summary>
        /// <returns>False if there was one.</returns>
        public bool TryStep()
        {
            try
            {
                Step();
                return true;
            }
            catch (Exception error)
            {
                Recover(error);
                return false;
            }
        }

        private static int CheckBaudRate(int baudRate) => (int)Require.Between(baudRate, 2400, 1e8, nameof(baudRate));

        private void Add(Output output)
        {
            // In the order given, so that a later output that throws cannot hold up the first.
            Output? last = _firstOutput;
            while (last?.Next != null)
                last = last.Next;
            if (last == null)
                _firstOutput = output;
            else
                last.Next = output;
            _wantsEveryBatch = true;
        }

        private void TakeBatch(long readAt)
        {
            SampleBatch batch = _batch;
            _estimator.Update(batch);

            // The sensor's steps give an even time. AlignTime keeps it close to the board's clock.
            _sampleTime += (long)((batch._count * batch._stepSeconds + batch._gapSeconds) * 1e6f + 0.5f);
            if (_wantsEveryBatch)
                SendSamples(readAt);
            if (readAt > _nextOutputAt - EarlyMicroseconds)
            {
                _nextOutputAt += _outputMicroseconds;
                for (Output? output = _firstOutput; output != null; output = output.Next)
                    output.SendAttitude(_sampleTime, _estimator);
            }

            if (_report.HasMeasurements)
                TakeMeasurements();
            if (_report.HasCount)
                AlignTime(readAt, _report.FramesLeft);
        }

        // Sleeps until the next output is due, or until the sensor must be read if that is sooner.
        private void SleepUntilDue(long readAt, long now, int samples)
        {
            long due = _nextOutputAt;
            int wait = (int)(due - now);
            if (now < due && wait + TickMicroseconds <= _longestWait)
            {
                // Rounded down, since a sleep is rounded up to whole ticks.
                _wakeAt = due - EarlyMicroseconds;
                if (wait >= 1000)
                    _clock.Sleep(wait / 1000);
                else if (samples == 0)
                    _clock.Sleep(1);
                return;
            }

            if (due <= now)
                wait = CatchUp(now, samples);

            // The sensor has been waiting since it was read.
            int room = samples == 0 ? _longestWait : (int)(_longestWait - (now - readAt));
            if (wait > room)
                wait = room;
            if (wait > 0)
                _clock.Sleep((wait + 999) / 1000);
        }

        // Also starts the time at the first batch.
        private void SendSamples(long readAt)
        {
            if (!_hasTime)
            {
                _hasTime = true;
                _sampleTime = readAt - (long)(_batch._stepSeconds * 0.5e6f);
                FollowLongestWait();
            }

            _wantsEveryBatch = false;
            for (Output? output = _firstOutput; output != null; output = output.Next)
                _wantsEveryBatch |= output.SendSamples(_sampleTime, _batch);
        }

        // Woken too early, it sleeps again instead of reading twice. If the outputs are whole ticks apart they then
        // move onto the tick, so that the next sleep ends on time. Returns the time afterwards.
        private long SleepOn(long now)
        {
            _clock.Sleep((int)(_wakeAt - now) / 1000 + 1);
            now = _clock.Microseconds;
            if (_outputMicroseconds % TickMicroseconds == 0)
                _nextOutputAt = now;
            return now;
        }

        // The next output is due already: there were no samples for it, or this step ran late. Returns how long to
        // wait.
        private int CatchUp(long now, int samples)
        {
            FollowLongestWait();
            if (
                now - _nextOutputAt
                > (samples == 0 ? _outputMicroseconds : LongestDebtMicroseconds + _outputMicroseconds)
            )
                _nextOutputAt = now;
            if (samples == 0)
                return _outputMicroseconds / 2;
            for (Output? output = _firstOutput; output != null; output = output.Next)
                output.Pacer.IsNeeded = true;
            return 0;
        }
    }
}
