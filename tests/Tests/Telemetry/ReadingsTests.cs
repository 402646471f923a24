using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Telemetry;

public class ReadingsTests
{
    // Worked out from the description in docs/wire-format.md by a separate program.
    private const string Documented = @"$R10066X0UFH<PCR7mSb000P0082kR4`\P7d7oPanjNBohJ4";

    private static List<ReadingsFrame> Decode(IEnumerable<string> lines)
    {
        var decoder = new StreamDecoder();
        return
        [
            .. string.Join('\n', lines)
                .Where(c => decoder.Push((byte)c) == LineKind.Readings)
                .Select(_ => decoder.Readings!),
        ];
    }

    [Fact]
    public void TheDocumentedLineIsWrittenAndRead()
    {
        var packed = new PackedReadings
        {
            Rate = PackedReadings.Pack(5000, -2500, 0),
            Acceleration = PackedReadings.Pack(0, 3000, 19500),
            Field = PackedReadings.Pack(2000, -500, -4450),
            State = PackedReadings.PackVibration(0.37f) | PackedReadings.PackTemperature(25.5f) | 12,
        };
        Assert.Equal(Documented, new ReadingsEncoder().Encode(2500000, packed));
        Assert.Contains(Documented, File.ReadAllText(Paths.InRoot("docs/wire-format.md")));

        ReadingsFrame read = Assert.Single(Decode([Documented, Documented]));
        Assert.Equal((2.5, 25.5, 0.37), (read.TimeSeconds, read.TemperatureCelsius, read.Vibration));
        Assert.Equal((true, true, false), (read.HasMagneticField, read.IsAccelerometerClipped, read.IsGyroClipped));
        Near(new Vector3D(0.5, -0.25, 0), read.AngularRate);
        Near(new Vector3D(0, 1.5, 9.75), read.Acceleration);
        Near(new Vector3D(20, -5, -44.5), read.MagneticField);
    }

    [Fact]
    public void AnyWrongCharacterIsCaught() =>
        Assert.Empty(
            Decode(
                from at in Enumerable.Range(1, Documented.Length - 1)
                from digit in Enumerable.Range('0', 64)
                where digit != Documented[at]
                select Documented[..at] + (char)digit + Documented[(at + 1)..]
            )
        );

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void TheMeansAddUpToTheTurnThatWasMade(ImuModel model)
    {
        var rig = new Rig(model, new Motion(t => Angles(0, 0, 500 * Motion.Ramp(t, 4, 6))));
        rig.Chip.ClockError = 0.01;
        rig.Chip.Element.GyroOffset = default;
        rig.Chip.Element.TemperatureCelsius = 41;
        List<ReadingsFrame> lines = rig.Run(10).Readings;
        double turn = lines
            .Zip(lines.Skip(1))
            .Sum(pair => pair.Second.AngularRate.Z * (pair.Second.TimeSeconds - pair.First.TimeSeconds));
        Assert.Equal(500, turn / Degree, 1.0);
        Assert.InRange(lines.Count, 94, 98);
        Assert.All(lines[1..], line =>
        {
            Near(new Vector3D(0, 0, G), line.Acceleration, 0.03);
            Assert.Equal(41, line.TemperatureCelsius, 0.6);
            Assert.False(line.FollowsGap || line.HasMagneticField || line.IsAccelerometerClipped || line.IsGyroClipped);
        });
    }

    [Theory]
    [InlineData(0, 0, 0.02)]
    [InlineData(5, 0.2, 2)]
    public void ShakingShowsAsVibration(double amplitude, double least, double most)
    {
        var shaken = new Motion(_ => default, t => new Vector3D(amplitude * Math.Sin(2 * Math.PI * 37 * t), 0, 0));
        List<ReadingsFrame> lines = new Rig(ImuModel.Mpu6050, shaken).Run(5).Readings;
        Assert.InRange(Math.Sqrt(lines.Average(line => line.Vibration * line.Vibration)), least, most);
    }

    [Theory]
    [ClassData(typeof(EveryImu))]
    public void AKnockBeyondTheRangeIsFlagged(ImuModel model)
    {
        foreach (double knock in new[] { -600, 100, 600 })
        {
            var knocked = new Motion(_ => default, t => new Vector3D(0, t is > 4.02 and < 4.05 ? knock : 0, 0));
            Assert.Equal(
                knock != 100,
                new Rig(model, knocked).Run(5).Readings.Any(line => line.IsAccelerometerClipped)
            );
        }
    }

    [Fact]
    public void ALostLineAndLostSamplesAreBothGaps()
    {
        Rig rig = new Rig(ImuModel.Mpu6050, Motion.Flight).Run(3);
        rig.Chip.SlipByte();
        string lost = rig.Run(3).Lines.FindAll(line => line[1] == 'R')[10];
        List<ReadingsFrame> lines = Decode(rig.Lines.Where(line => line != lost));
        Assert.Equal([0, 1, 3], lines.Where(line => line.FollowsGap).Select(line => (int)line.TimeSeconds));
    }

    [Fact]
    public void OnASlowLinkTheyGiveWayToAttitudes()
    {
        Rig slow = new Rig(ImuModel.Mpu6050, Motion.Flight, baudRate: 9600).Run(20),
            enough = new Rig(ImuModel.Mpu6050, Motion.Flight, baudRate: 57600).Run(20);
        Assert.InRange(slow.Readings.Count, 0, 10);
        Assert.InRange(enough.Readings.Count, 190, 200);
        Assert.Equal(0, enough.Decoder.LostFrames);
    }

    [Fact]
    public void AProgramThatDidNotAskForThemGetsNone() => Assert.Empty(new Rig(Motion.Flight).Run(3).Readings);

    [Fact]
    public void TheFirstLineAfterALongPauseFollowsAGap()
    {
        Rig rig = new Rig(ImuModel.Mpu6050, Motion.Flight).Run(3);
        rig.Tracker.SendsReadings = false;
        rig.Run(3).Readings.Clear();
        rig.Tracker.SendsReadings = true;
        Assert.Equal([true, false], rig.Run(1).Readings[..2].Select(line => line.FollowsGap));
    }
}
