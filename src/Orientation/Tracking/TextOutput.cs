using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <summary>Any of the text formats. A status line waits for room on the link, and frames give way to it.</summary>
    internal sealed class TextOutput : Output
    {
        private const int LineEndBytes = 2;

        // Teleplot wants under 60 lines a second and gets four each time; the Arduino plotter wants 10 to 20.
        private const int SlowViewerMicroseconds = 70000;

        private const int UncertaintyMicroseconds = 250000,
            CrowdedUncertaintyMicroseconds = 1000000;

        private readonly TextFormat _format;
        private readonly LineWriter _write;
        private readonly LineEncoder _encoder = new();
        private string? _waitingInfo,
            _waitingMessage;
        private int _sequence,
            _statusCount;
        private AttitudeStatus _statusAtUncertainty;
        private long _nextViewAt,
            _nextUncertaintyAt,
            _droppedBefore;
        private bool _isCrowded;
        private ReadingsEncoder? _readingsEncoder;

        public TextOutput(IClock clock, int baudRate, TextFormat format, LineWriter write)
            : base(clock, baudRate)
        {
            _format = format;
            _write = write;
        }

        public override void SendAttitude(long microseconds, AttitudeEstimator estimator)
        {
            if (_format == TextFormat.Native)
            {
                estimator.GetAttitude(out double w, out double x, out double y, out double z);
                AttitudeStatus status = estimator._status;
                if (microseconds >= _nextUncertaintyAt || status != _statusAtUncertainty)
                    SendUncertainty(microseconds, estimator);
                string line = _encoder.EncodeAttitude(microseconds, _sequence++, status, w, x, y, z);
                if (Pacer.IsNeeded)
                    SendFrame(line);
                else
                    _write(line);
            }
            else if (_format != TextFormat.Samples)
            {
                SendToViewer(microseconds, estimator);
            }
        }

        public override bool SendSamples(long microseconds, SampleBatch batch)
        {
            if (_format != TextFormat.Samples)
                return false;
            for (int i = 0, last = batch._count - 1; i <= last; i++)
            {
                long time = microseconds - (long)((last - i) * (batch._stepSeconds * 1e6));
                SendFrame(LineEncoder.EncodeSample(time, _sequence++, batch._values, i * SampleBatch.Stride));
            }

            return true;
        }

        // They count as no dropped frame, and give way to attitudes on a link that has had to drop some of those.
        public override void SendReadings(long microseconds, PackedReadings readings, bool wereAskedFor)
        {
            if (_format != TextFormat.Samples && (_format != TextFormat.Native || !wereAskedFor))
                return;
            ReadingsEncoder encoder = _readingsEncoder ??= new ReadingsEncoder();
            if (!Pacer.IsNeeded)
                _write(encoder.Encode(microseconds, readings));
            else if (_isCrowded)
                encoder.Skip();
            else
                TrySend(encoder.Encode(microseconds, readings));
        }

        public override void SendStatus(BoardInfo info, bool isReady, string? problem)
        {
            _isCrowded = DroppedFrames != _droppedBefore;
            _droppedBefore = DroppedFrames;
            if (_format <= TextFormat.Samples && (_statusCount++ & 1) == 0)
                _waitingInfo = LineEncoder.EncodeText(WireFormat.Info, info.ToString());
            if (problem != null)
                _waitingMessage = Message(problem);
            Pacer.IsNeeded |= !SendWaiting();
        }

        // Stray text among the plotter's numbers becomes false series. A problem is different: then there are no
        // numbers.
        public override void SendNotice(string text)
        {
            if (_format == TextFormat.Plotter)
                return;
            _waitingMessage = Message(text);
            Pacer.IsNeeded |= !SendWaiting();
        }

        private string Message(string text) =>
            _format <= TextFormat.Samples ? LineEncoder.EncodeText(WireFormat.Message, text) : text;

        // If the link has no room for it, it is tried again before the next attitude.
        private void SendUncertainty(long microseconds, AttitudeEstimator estimator)
        {
            string line = LineEncoder.EncodeUncertainty(
                microseconds,
                estimator.TiltUncertaintyRadians,
                estimator.HeadingUncertaintyRadians
            );
            if (!Pacer.IsNeeded)
                _write(line);
            else if (!TrySend(line))
                return;
            _statusAtUncertainty = estimator._status;
            _nextUncertaintyAt = microseconds + (_isCrowded ? CrowdedUncertaintyMicroseconds : UncertaintyMicroseconds);
        }

        private void SendToViewer(long microseconds, AttitudeEstimator estimator)
        {
            if (microseconds < _nextViewAt)
                return;
            if (_format == TextFormat.Adafruit)
            {
                SendFrame(ViewerLines.Adafruit(estimator.Attitude));
                return;
            }

            _nextViewAt = microseconds + SlowViewerMicroseconds;
            if (_format == TextFormat.Plotter)
                SendFrame(ViewerLines.Plotter(estimator.Attitude));
            else
                foreach (string line in ViewerLines.Teleplot(microseconds, estimator.Attitude))
                    SendFrame(line);
        }

        private void SendFrame(string line)
        {
            if (((_waitingInfo != null || _waitingMessage != null) && !SendWaiting()) || !TrySend(line))
                DroppedFrames++;
        }

        private bool SendWaiting()
        {
            if (_waitingMessage != null && TrySend(_waitingMessage))
                _waitingMessage = null;
            if (_waitingMessage == null && _waitingInfo != null && TrySend(_waitingInfo))
                _waitingInfo = null;
            return _waitingMessage == null && _waitingInfo == null;
        }

        private bool TrySend(string line)
        {
            int bytes = line.Length + LineEndBytes;
            if (!Pacer.HasRoom(bytes))
                return false;
            _write(line);
            Pacer.Wrote(bytes);
            return true;
        }
    }
}
