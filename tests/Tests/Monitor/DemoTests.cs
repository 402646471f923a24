using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Monitor;

public class DemoTests : ToolTest
{
    [Theory]
    [InlineData("mpu6050", "qmc5883p")]
    [InlineData("mpu6050", "hmc5883l")]
    [InlineData("mpu9250", "ak8963")]
    [InlineData("mpu6886", "qmc5883l")]
    [InlineData("lsm6dso", "qmc5883p")]
    [InlineData("lsm6dsr", "ak8963")]
    [InlineData("icm42688", "hmc5883l")]
    public void WithAMagnetometerTheHeadingIsWithinTwoDegreesOfTheTruth(string chip, string magnetometer)
    {
        Outcome demo = Run("demo", "--raw", "--seconds", "120", "--chip", chip, "--magnetometer", magnetometer);
        var decoder = new StreamDecoder();
        List<double> errors = [];
        foreach (byte value in demo.Succeeded().Bytes)
        {
            if (decoder.Push(value) != LineKind.Attitude || decoder.Frame.TimeSeconds < 5)
                continue;
            Rotation error = decoder.Frame.Attitude * Quadrotor.Flight.Attitude(decoder.Frame.TimeSeconds).Inverse();
            errors.Add(Math.Abs(error.ToRotationVector().Z) / Degree);
            Assert.True(decoder.Frame.Status.HasFlag(AttitudeStatus.MagneticHeading));
        }

        Assert.Equal(chip, decoder.Info!.Chip, ignoreCase: true);
        Assert.Equal(magnetometer, decoder.Info.Magnetometer, ignoreCase: true);
        Assert.InRange(errors.Count, 5500, 6000);
        Assert.InRange(errors.Max(), 0, 2);
    }

    [Fact]
    public void AnUnknownChipIsRefusedWithTheKnownOnes() => Run("demo", "--chip", "bmi270").Failed("icm42688", code: 2);
}
