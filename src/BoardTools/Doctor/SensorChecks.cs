using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools.Doctor;

/// <summary>What a still board's readings say of each sensor. A reading is the mean of a tenth of a second.</summary>
internal static class SensorChecks
{
    // The MPU6050's data sheet allows 20 degrees a second, and 3 % with 80 mg.
    private const double WorstOffsetDps = 20,
        WorstGravityShare = 0.15;

    // Clones are up to half a g off, which a calibration can still take out.
    private const double CorrectableGravityShare = 0.5;

    /// <summary>The root mean square of the distance from the mean.</summary>
    public static double Scatter(IEnumerable<Vector3D> vectors)
    {
        Vector3D[] all = [.. vectors];
        Vector3D mean = Algebra.Mean(all);
        return Math.Sqrt(all.Average(vector => Vector3D.Dot(vector - mean, vector - mean)));
    }

    public static IEnumerable<Finding> Of(List<ReadingsFrame> readings, Examination board)
    {
        if (readings.Count > 1)
        {
            yield return Gyroscope(readings);
            yield return Accelerometer(readings);
        }
        else
        {
            yield return new Finding("readings", Grade.Note, "none come", "Run `orient configure --readings on`.");
        }

        if (Magnetometer(readings, board) is Finding magnetometer)
            yield return magnetometer;
    }

    private static Finding Gyroscope(List<ReadingsFrame> readings)
    {
        Vector3D[] rates = [.. readings.Select(reading => reading.AngularRate * double.RadiansToDegrees(1))];
        Vector3D offset = Algebra.Mean(rates);
        double worst = Algebra.LargestPart(offset);
        string seen =
            $"offset {offset.X:F2} {offset.Y:F2} {offset.Z:F2} deg/s, scatter {Scatter(rates):F3}, "
            + $"at {readings[^1].TemperatureCelsius:F0} C";
        return Finding.Judge("gyroscope", worst < WorstOffsetDps, seen, "The chip may be damaged. Try another.");
    }

    private static Finding Accelerometer(List<ReadingsFrame> readings)
    {
        Vector3D[] forces = [.. readings.Select(reading => reading.Acceleration)];
        double gravity = Algebra.Mean(forces).Length;
        string seen = $"gravity {gravity:F2} m/s2, scatter {Scatter(forces):F4}";
        const string Step = "accelerometer",
            Advice = "The chip is outside its data sheet, as many clones are. It needs `orient calibrate`.";
        return Math.Abs(gravity / Scalar.StandardGravity - 1) switch
        {
            < WorstGravityShare => new Finding(Step, Grade.Ok, seen),
            < CorrectableGravityShare => new Finding(Step, Grade.Note, seen, Advice),
            _ => new Finding(Step, Grade.Fail, seen, "The chip may be damaged. Try another."),
        };
    }

    // Null if there is none, and none is missed. The field itself stays out, since it tells where the user lives.
    private static Finding? Magnetometer(List<ReadingsFrame> readings, Examination board)
    {
        const string Step = "magnetometer";
        string? message = board.Hearing.Messages.FindLast(text =>
            text.StartsWith(MessageOpenings.Magnetometer, StringComparison.Ordinal)
        );
        if (board.Stream.Info!.Magnetometer == null)
            return message == null ? null : new Finding(Step, Grade.Fail, "does not answer", message);

        Vector3D[] fields =
        [
            .. readings.Where(reading => reading.HasMagneticField).Select(reading => reading.MagneticField),
        ];
        string scatter = fields.Length > 1 ? $", scatter {Scatter(fields):F2} uT" : "";
        if (!board.Status.HasFlag(AttitudeStatus.MagneticHeading))
            return new Finding(Step, Grade.Note, "not used" + scatter, message);
        return board.Status.HasFlag(AttitudeStatus.MagneticDisturbance)
            ? new Finding(
                Step,
                Grade.Note,
                "disturbed" + scatter,
                message ?? "Move the board away from steel and magnets."
            )
            : new Finding(Step, Grade.Ok, "gives the heading" + scatter);
    }
}
