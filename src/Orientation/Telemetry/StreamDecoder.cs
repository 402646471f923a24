namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// Reads a board's native stream, a byte at a time. It takes any bytes at all: it picks up again after boot text,
    /// noise, half a line or a restart, and yields no frame whose check fails.
    /// </summary>
    public sealed class StreamDecoder
    {
        private readonly char[] _line = new char[WireFormat.LongestLine];
        private readonly int[] _words = new int[WireFormat.SampleWords];
        private readonly FrameTimeline _timeline = new();
        private int _length;

        /// <summary>The latest attitude.</summary>
        public AttitudeFrame Frame { get; private set; }

        /// <summary>The latest raw sample.</summary>
        public SampleFrame Sample { get; private set; }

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
                WireFormat.Attitude => TakeWords(WireFormat.AttitudeWords),
                WireFormat.Sample => TakeWords(WireFormat.SampleWords),
                _ => TakeText(),
            };
        }

        private bool HasHeader() =>
            _length >= WireFormat.HeaderLength
            && _line[0] == WireFormat.Start
            && _line[2] == WireFormat.Version
            && _line[1] is WireFormat.Attitude or WireFormat.Sample or WireFormat.Info or WireFormat.Message;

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

        private LineKind TakeWords(int count)
        {
            if (_length != WireFormat.HeaderLength + (count + 1) * WireFormat.WordLength)
                return LineKind.None;
            int[] words = _words;
            long check = WireFormat.Seed(_line[1]);
            for (int n = 0; n < count; n++)
            {
                words[n] = Word(WireFormat.HeaderLength + n * WireFormat.WordLength);
                if (words[n] < 0)
                    return LineKind.None;
                check = (check + words[n]) * WireFormat.Multiplier % WireFormat.Modulus;
            }

            if (check != Word(_length - WireFormat.WordLength))
                return LineKind.None;
            bool isAttitude = count == WireFormat.AttitudeWords;
            Vector3D first = Vector(2, isAttitude ? WireFormat.StepsPerComponent : WireFormat.StepsPerSampleUnit);
            if (isAttitude && first.Length > 1.000001)
                return LineKind.None;

            _length = 0;
            int sequence = words[1] >> WireFormat.StatusBits;
            if (!_timeline.Advance(words[0], sequence))
                return LineKind.None;
            if (!isAttitude)
            {
                Sample = new SampleFrame(_timeline.Seconds, first, Vector(5, WireFormat.StepsPerSampleUnit));
                return LineKind.Sample;
            }

            var status = (AttitudeStatus)(words[1] & ((1 << WireFormat.StatusBits) - 1));
            Frame = new AttitudeFrame(
                _timeline.Seconds,
                sequence,
                status,
                new CompactRotation(first.X, first.Y, first.Z)
            );
            return LineKind.Attitude;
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
