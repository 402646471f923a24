using System.Text;
using CsCheck;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Telemetry;

public class WireFormatTests
{
    // Worked out from the description in docs/wire-format.md by a separate program.
    private const string Start = "$A10000000000P0000P0000P0000hORM8",
        Turned = "$A100N900VT03`0000@0001`0000fEo1<",
        Last = "$A1oooooool0=P0000P0000oooooPKT?B";
    private const string Sample = "$S1002L@00L00P1j4POo2m`P0000P0000P5^=PPU<G`AbK^P";
    private const string Info = "$I1 chip=MPU6050 in=200 out=50 load=31 gaps=2 bus=5*omnod",
        Message = "$M1 Hello*^FT2>";

    internal static string Encode(
        double seconds,
        int sequence,
        Rotation q,
        LineEncoder? encoder = null,
        AttitudeStatus status = AttitudeStatus.Ready
    ) =>
        (encoder ?? new LineEncoder()).EncodeAttitude(
            (long)Math.Round(seconds * 1e6),
            sequence,
            status,
            q.W,
            q.X,
            q.Y,
            q.Z
        );

    private static List<AttitudeFrame> Decode(StreamDecoder decoder, IEnumerable<byte> bytes) =>
        [.. bytes.Where(b => decoder.Push(b) == LineKind.Attitude).Select(_ => decoder.Frame)];

    private static List<AttitudeFrame> Decode(StreamDecoder decoder, params string[] lines) =>
        Decode(decoder, Encoding.Latin1.GetBytes(string.Concat(lines.Select(line => line + "\r\n"))));

    [Fact]
    public void TheEncoderWritesTheDocumentedVectors()
    {
        var encoder = new LineEncoder();
        var info = new BoardInfo
        {
            Chip = "MPU6050",
            SampleRateHertz = 200,
            OutputRateHertz = 50,
            LoadPercent = 31,
            Faults = new() { Gaps = 2, BusErrors = 5 },
        };
        string[] lines =
        [
            encoder.EncodeAttitude(0, 0, 0, 1, 0, 0, 0),
            encoder.EncodeAttitude(12345600, 617, (AttitudeStatus)3, -0.5, -0.5, 0.5, -0.5),
            encoder.EncodeAttitude(100L * ((1 << 30) - 1), 65535, (AttitudeStatus)13, 0, 0, 0, 1),
            LineEncoder.EncodeSample(1000000, 7, [0.5f, -0.25f, 0, 0, 1.5f, 9.75f], 0),
            LineEncoder.EncodeText('I', info.ToString()),
            LineEncoder.EncodeText('M', "Hello"),
        ];
        Assert.Equal([Start, Turned, Last, Sample, Info, Message], lines);
        Assert.All(lines, line => Assert.Contains(line, File.ReadAllText(Paths.InRoot("docs/wire-format.md"))));
    }

    [Fact]
    public void TheDecoderReadsTheDocumentedVectors()
    {
        var decoder = new StreamDecoder();
        AttitudeFrame frame = Assert.Single(Decode(decoder, Turned, Info, Message));
        Assert.Equal(
            (12.3456, 617, AttitudeStatus.Ready | AttitudeStatus.AtRest),
            (Math.Round(frame.TimeSeconds, 6), frame.Sequence, frame.Status)
        );
        Near(new Quaternion(0.5, 0.5, -0.5, 0.5), frame.Attitude.ToQuaternion(), 1e-8);
        Assert.Equal(
            ("MPU6050", 200, 50, 31, 2, 5),
            (
                decoder.Info!.Chip,
                decoder.Info.SampleRateHertz,
                decoder.Info.OutputRateHertz,
                decoder.Info.LoadPercent,
                decoder.Info.Faults.Gaps,
                decoder.Info.Faults.BusErrors
            )
        );
        Assert.Equal("Hello", decoder.Text);

        Decode(decoder = new StreamDecoder(), Sample);
        Assert.Equal(1, decoder.Sample.TimeSeconds, 1e-9);
        Near(new Vector3D(0.5, -0.25, 0), decoder.Sample.AngularRate);
        Near(new Vector3D(0, 1.5, 9.75), decoder.Sample.Acceleration);
    }

    [Fact]
    public void EveryCountOfTheInfoLineComesBackAndNewKeysAreIgnored()
    {
        var faults = new FaultCounts
        {
            BusErrors = 1,
            Overflows = 2,
            FifoErrors = 3,
            Freezes = 4,
            Resets = 5,
            Gaps = 6000000000,
        };
        var sent = new BoardInfo
        {
            Chip = "x",
            IsPolling = true,
            SampleRateHertz = 100,
            OutputRateHertz = 25,
            LoadPercent = 99,
            DroppedFrames = 7,
            Faults = faults,
        };
        Assert.Equivalent(sent, BoardInfo.Parse(sent + " future=1 word"));
    }

    [Fact]
    public void AFrameIsShortAndGoodToAHundredthOfADegreeEverywhere()
    {
        var encoder = new LineEncoder();
        Gen.Select(AnyRotation, Gen.Int[0, 100000], Gen.Int[0, 63])
            .ForAll(
                sample =>
                {
                    (Rotation attitude, int number, int status) = sample;
                    string line = Encode(number * 0.0007, number, attitude, encoder, (AttitudeStatus)status);
                    AttitudeFrame frame = Assert.Single(Decode(new StreamDecoder(), line));
                    Assert.InRange(line.Length + 2, 0, 40);
                    Near(attitude, frame.Attitude, 0.007);
                    Assert.Equal((number & 0xFFFF, status), (frame.Sequence, (int)frame.Status));
                    Assert.Equal(number * 0.0007, frame.TimeSeconds, 1e-9);
                },
                20000
            );
    }

    [Theory]
    [InlineData(Turned)]
    [InlineData(Sample)]
    [InlineData(Info)]
    public void NoOneWrongByteGetsThrough(string line)
    {
        for (int at = 0; at < line.Length; at++)
        {
            foreach (int value in Enumerable.Range(0, 256).Where(value => value != line[at]))
            {
                byte[] bytes = Encoding.ASCII.GetBytes(line + "\n");
                bytes[at] = (byte)value;
                var decoder = new StreamDecoder();
                Assert.DoesNotContain(bytes.Select(decoder.Push), kind =>
                    kind is not (LineKind.None or LineKind.Other)
                );
            }
        }
    }

    [Fact]
    public void AnyDamageCostsOnlyTheFramesThatItTouches() =>
        Gen.Select(Gen.Int[0, 3], Gen.Byte.Array[0, 300])
            .Array[40]
            .ForAll(
                harms =>
                {
                    var bytes = new List<byte>();
                    var whole = new List<int>();
                    foreach ((int n, (int kind, byte[] noise)) in harms.Index())
                    {
                        byte[] line = Encoding.ASCII.GetBytes(Encode(n * 0.02, n, Tumble(n)) + "\r\n");
                        int cut = 1 + noise.Length % 31;
                        bytes.AddRange(
                            kind switch
                            {
                                0 => line,
                                1 => [.. noise, .. line],
                                2 => line[..cut],
                                _ => line[cut..],
                            }
                        );
                        if (kind == 2)
                            bytes.Add(0);
                        if (kind < 2)
                            whole.Add(n);
                    }

                    var decoder = new StreamDecoder();
                    List<AttitudeFrame> frames = Decode(decoder, bytes);
                    Assert.Equal(whole, frames.Select(frame => frame.Sequence));
                    Assert.All(frames, frame => Near(Tumble(frame.Sequence), frame.Attitude, 0.01));
                    Assert.Equal(whole.Count == 0 ? 0 : whole[^1] - whole[0] + 1 - whole.Count, decoder.LostFrames);
                    Assert.Equal(0, decoder.Restarts);
                },
                200
            );

    [Fact]
    public void BothCountersWrapWithoutHarm()
    {
        const double Wrap = (1 << 30) / 1e4;
        var decoder = new StreamDecoder();
        List<AttitudeFrame> frames = Decode(
            decoder,
            Encode(Wrap - 0.02, 65534, default),
            Encode(Wrap + 0.04, 65537, default)
        );
        Assert.Equal(0.06, frames[1].TimeSeconds - frames[0].TimeSeconds, 1e-6);
        Assert.Equal((2, 0), (decoder.LostFrames, decoder.Restarts));
    }

    [Theory]
    [InlineData(50, 2500)]
    [InlineData(0.1, 5)]
    [InlineData(90000, 44000)]
    [InlineData(0.2, 0)]
    public void ARestartIsNoLossAndTimeRunsOn(double seconds, int sequence)
    {
        var decoder = new StreamDecoder();
        List<AttitudeFrame> frames = Decode(
            decoder,
            Encode(seconds, sequence, default),
            "ets Jul 29 2019 12:21:46",
            Encode(0.3, 0, default),
            Encode(0.32, 1, default)
        );
        Assert.Equal([0.3, 0.32], frames[1..].Select(frame => Math.Round(frame.TimeSeconds - seconds, 6)));
        Assert.Equal((0, 1), (decoder.LostFrames, decoder.Restarts));
    }

    // The second capture goes back in time to a late start, or numbers more frames than the time between could hold.
    [Theory]
    [InlineData(80000, 7)]
    [InlineData(90000.16, 500)]
    public void AJoinedCaptureFollowsOneStepLater(double seconds, int sequence)
    {
        var decoder = new StreamDecoder();
        List<AttitudeFrame> frames = Decode(
            decoder,
            Encode(90000, 0, default),
            Encode(90000.06, 3, default),
            Encode(seconds, sequence, default)
        );
        Assert.Equal(0.02, frames[2].TimeSeconds - frames[1].TimeSeconds, 1e-6);
        Assert.Equal((2, 1), (decoder.LostFrames, decoder.Restarts));
    }

    [Theory]
    [InlineData(Info, LineKind.Info, 0)]
    [InlineData(Message, LineKind.Message, 0)]
    [InlineData(Sample, LineKind.Sample, 0)]
    [InlineData("$A", LineKind.Other, 0)]
    [InlineData("$A1", LineKind.None, 1)]
    public void EachLineIsReportedOnceAsItsKind(string line, LineKind kind, int damaged)
    {
        var decoder = new StreamDecoder();
        LineKind[] kinds = [.. Encoding.ASCII.GetBytes(line + "\r\n").Select(decoder.Push)];
        Assert.Equal((kind, damaged), (kinds.SingleOrDefault(seen => seen != LineKind.None), decoder.DamagedLines));
    }

    [Fact]
    public void RepeatsAndCutLinesAreCountedForWhatTheyAre()
    {
        var decoder = new StreamDecoder();
        Assert.Single(Decode(decoder, Turned, Turned, Turned[..20], "boot \u001b[0m\t\u00ff"));
        Assert.Equal(
            (1, 0, 0, "boot ~[0m\t~"),
            (decoder.DamagedLines, decoder.LostFrames, decoder.Restarts, decoder.Text)
        );
    }

    [Fact]
    public void AWellCheckedFrameThatIsNoRotationIsRefused() =>
        Assert.Empty(Decode(new StreamDecoder(), "$A10000000000lc<c<lc<c<P0000RRk:k"));

    [Fact]
    public void AnyMessageFitsTheFormat()
    {
        var decoder = new StreamDecoder();
        Decode(decoder, LineEncoder.EncodeText('M', "a$b*c\né" + new string('x', 500)));
        Assert.Equal("a?b?c??" + new string('x', 223), decoder.Text);
    }
}
