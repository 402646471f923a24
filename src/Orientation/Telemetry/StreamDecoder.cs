namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// Reads a board's native stream, a byte at a time. It takes any bytes at all: it picks up again after boot text,
    /// noise, half a line or a restart, and yields no frame whose check fails.
    /// </summary>
    public sealed class StreamDecoder
    {
        // An uncertainty line holds for the frames of the next three seconds.
        private const int UncertaintyLifeTicks = 3000000 / WireFormat.MicrosecondsPerTick;

        private readonly char[] _line = new char[WireFormat.LongestLine];
        private readonly int[] _words = new int[WireFormat.SampleWords];
        private readonly FrameTimeline _timeline = new();
        private int _length,
            _nextCounter = -1,
            _uncertaintyTicks;
        private double _tiltUncertainty = double.NaN,
            _headingUncertainty = double.NaN;
        private Vector3D _fieldForNextSample;

        /// <summary>The latest attitude.</summary>
        public AttitudeFrame Frame { get; private set; }

        /// <summary>The latest raw sample.</summary>
        public SampleFrame Sample { get; private set; }

        /// <summary>The latest mean readings, if there have been any.</summary>
        public ReadingsFrame? Readings { get; private set; }

        /// <summary>The board's latest report on itself, if there has been one.</summary>
        public BoardInfo? Info { get; private set; }

        /// <summary>The latest message or other line, in printable ASCII and tabs: any other byte is a '~'.</summary>
        public string Text { get; private set; } = "";

        /// <summary>
        /// Frames that the sequence numbers show to be missing, whether dropped by the board or damaged on the way.
        /// </summary>
        public long LostFrames => _timeline.LostFrames;

        /// <summary>Lines that began as this format's do, but were cut short or failed their check.</summary>
        public long DamagedLines { get; private set; }

        /// <summary>Times that the board started again.</summary>
        public long Restarts => _timeline.Restarts;

        /// <summary>
        /// Takes the next byte, and says what it completed. A frame is complete at its check, before its line end.
        /// </summary>
        public LineKind Push(byte value)
        {
            if (value == '\r')
                return LineKind.None;
            if (value == '\n' || value == WireFormat.Start)
            {
                LineKind ended = EndLine();
                if (value == WireFormat.Start)
                    _line[_length++] = WireFormat.Start;
                return ended;
            }

            if (_length == _line.Length)
                return LineKind.None;

            // The stand-in for an unprintable byte is no digit, so it cannot pass for one.
            _line[_length++] = (value < ' ' && value != '\t') || value > '~' ? '~' : (char)value;
            if (!HasHeader())
                return LineKind.None;
            return _line[1] switch
            {
                WireFormat.Attitude => TakeAttitude(),
                WireFormat.Sample => TakeSample(),
                WireFormat.Readings => TakeReadings(),
                WireFormat.Uncertainty => TakeUncertainty(),
                _ => TakeText(),
            };
        }

        private bool HasHeader() =>
            _length >= WireFormat.HeaderLength
            && _line[0] == WireFormat.Start
            && _line[2] == WireFormat.Version
            && _line[1]
                is WireFormat.Attitude
                    or WireFormat.Sample
                    or WireFormat.Readings
                    or WireFormat.Uncertainty
                    or WireFormat.Info
                    or WireFormat.Message;

        private LineKind EndLine()
        {
            bool isDamaged = HasHeader(),
                isOther = _length > 0 && !isDamaged;
            if (isDamaged)
                DamagedLines++;
            if (isOther)
                Text = new string(_line, 0, _length);
            _length = 0;
            return isOther ? LineKind.Other : LineKind.None;
        }

        // Fills the words, if the line has just this many and its check holds.
        private bool HasWords(int count)
        {
            if (_length != WireFormat.HeaderLength + (count + 1) * WireFormat.WordLength)
                return false;
            int[] words = _words;
            long check = WireFormat.Seed(_line[1]);
            for (int n = 0; n < count; n++)
            {
                words[n] = Word(WireFormat.HeaderLength + n * WireFormat.WordLength);
                if (words[n] < 0)
                    return false;
                check = (check + words[n]) * WireFormat.Multiplier % WireFormat.Modulus;
            }

            return check == Word(_length - WireFormat.WordLength);
        }

        // Ends the line, and moves the time on to it. False for a repeat of the last frame.
        private bool IsNewFrame()
        {
            _length = 0;
            return _timeline.Advance(_words[0], _words[1] >> WireFormat.StatusBits);
        }

        private LineKind TakeAttitude()
        {
            if (!HasWords(WireFormat.AttitudeWords))
                return LineKind.None;
            Vector3D stored = Vector(2, WireFormat.StepsPerComponent);
            if (stored.Length > 1.000001 || !IsNewFrame())
                return LineKind.None;

            if (((_words[0] - _uncertaintyTicks) & WireFormat.WordMask) > UncertaintyLifeTicks)
                _tiltUncertainty = _headingUncertainty = double.NaN;

            int sequence = _words[1] >> WireFormat.StatusBits;
            var status = (AttitudeStatus)(_words[1] & ((1 << WireFormat.StatusBits) - 1));
            Frame = new AttitudeFrame(
                _timeline.Seconds,
                sequence,
                status,
                new CompactRotation(stored.X, stored.Y, stored.Z),
                _tiltUncertainty,
                _headingUncertainty
            );
            return LineKind.Attitude;
        }

        // It completes nothing by itself: its bounds come with the attitudes that follow.
        private LineKind TakeUncertainty()
        {
            if (!HasWords(WireFormat.UncertaintyWords))
                return LineKind.None;
            const int HeadingMask = (1 << WireFormat.UncertaintyBits) - 1;
            _length = 0;
            _uncertaintyTicks = _words[0];
            _tiltUncertainty = (_words[1] >> WireFormat.UncertaintyBits) / WireFormat.UncertaintyStepsPerRadian;
            _headingUncertainty = (_words[1] & HeadingMask) / WireFormat.UncertaintyStepsPerRadian;
            return LineKind.None;
        }

        private LineKind TakeSample()
        {
            if (!HasWords(WireFormat.SampleWords) || !IsNewFrame())
                return LineKind.None;
            Vector3D rate = Vector(2, WireFormat.StepsPerSampleUnit),
                acceleration = Vector(5, WireFormat.StepsPerSampleUnit);
            Sample = new SampleFrame(_timeline.Seconds, rate, acceleration, _fieldForNextSample);
            _fieldForNextSample = default;
            return LineKind.Sample;
        }

        private LineKind TakeReadings()
        {
            const int StateAt = WireFormat.HeaderLength + WireFormat.WordLength;
            if (_length < StateAt + WireFormat.WordLength)
                return LineKind.None;
            bool hasField = (Word(StateAt) & PackedReadings.HasField) != 0;
            if (!HasWords(hasField ? WireFormat.ReadingsWithFieldWords : WireFormat.ReadingsWords))
                return LineKind.None;

            _length = 0;
            if (
                !_timeline.TryPlace(_words[0], out double seconds)
                || (Readings != null && Readings.TimeSeconds == seconds)
            )
                return LineKind.None;

            int counter = _words[1] >> PackedReadings.CounterAt & PackedReadings.CounterMask;
            ReadingsFrame readings = Readings = PackedReadings.Unpack(_words);
            readings.TimeSeconds = seconds;
            readings.FollowsGap |= counter != _nextCounter;
            _nextCounter = (counter + 1) & PackedReadings.CounterMask;
            _fieldForNextSample = readings.MagneticField;
            return LineKind.Readings;
        }

        private LineKind TakeText()
        {
            int end = _length - WireFormat.WordLength - 1;
            if (end <= WireFormat.HeaderLength || _line[end] != WireFormat.TextEnd)
                return LineKind.None;
            long check = WireFormat.Seed(_line[1]);
            for (int i = WireFormat.HeaderLength; i < end; i++)
                check = (check + _line[i]) * WireFormat.Multiplier % WireFormat.Modulus;
            if (check != Word(end + 1))
                return LineKind.None;

            _length = 0;
            string text = new(_line, WireFormat.HeaderLength + 1, end - WireFormat.HeaderLength - 1);
            if (_line[1] == WireFormat.Message)
                Text = text;
            else
                Info = BoardInfo.Parse(text);
            return _line[1] == WireFormat.Message ? LineKind.Message : LineKind.Info;
        }

        private Vector3D Vector(int at, double steps) =>
            new(
                (_words[at] - WireFormat.Zero) / steps,
                (_words[at + 1] - WireFormat.Zero) / steps,
                (_words[at + 2] - WireFormat.Zero) / steps
            );

        // Negative if a character is no digit.
        private int Word(int at)
        {
            int word = 0;
            for (int i = at; i < at + WireFormat.WordLength; i++)
            {
                int digit = _line[i] - '0';
                if (digit < 0 || digit > 63)
                    return -1;
                word = word << 6 | digit;
            }

            return word;
        }
    }
}
