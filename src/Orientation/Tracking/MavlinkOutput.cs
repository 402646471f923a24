using NanoOrientation.Telemetry;

namespace NanoOrientation.Tracking
{
    /// <summary>MAVLink 2: a heartbeat each second, the attitude, and problems as status text.</summary>
    internal sealed class MavlinkOutput : Output
    {
        private const int AttitudeBytes = 44;

        private readonly MavlinkEncoder _encoder;
        private readonly ByteWriter _write;

        public MavlinkOutput(IClock clock, int baudRate, int systemId, ByteWriter write)
            : base(clock, baudRate)
        {
            _encoder = new MavlinkEncoder(systemId);
            _write = write;
        }

        public override void SendAttitude(long microseconds, AttitudeEstimator estimator)
        {
            if (Pacer.HasRoom(AttitudeBytes))
            {
                Send(_encoder.Attitude(microseconds, estimator.Attitude, estimator.AngularRate));
                return;
            }

            _encoder.Skip();
            DroppedFrames++;
        }

        public override void SendStatus(BoardInfo info, bool isReady, string? problem)
        {
            Send(
                _encoder.Heartbeat(
                    problem != null ? MavlinkEncoder.Critical
                    : isReady ? MavlinkEncoder.Active
                    : MavlinkEncoder.Calibrating
                )
            );
            if (problem != null)
                SendNotice(problem);
        }

        public override void SendNotice(string text)
        {
            for (int start = 0; start < text.Length; start += MavlinkEncoder.TextLength)
                Send(_encoder.Warning(text, start));
        }

        // Whether or not there is room: a ground station gives up a vehicle whose heartbeat is missing.
        private void Send(int bytes)
        {
            Pacer.HasRoom(bytes);
            _write(_encoder.Packet, 0, bytes);
            Pacer.Wrote(bytes);
        }
    }
}
