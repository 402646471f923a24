namespace NanoOrientation
{
    /// <summary>
    /// How the errors grow over an interval: x becomes F x, and P becomes F P F'. The gyroscope's errors add to the
    /// tilt; the tilt leaks gravity into the velocity, and so does the accelerometer's offset.
    /// </summary>
    /// <remarks>
    /// The velocity's error is taken in the estimated axes, so a wrong heading is no part of it and is never learned
    /// from.
    /// It stands in the middle of the interval and the tilt at the end, which makes the step right to second order.
    /// </remarks>
    internal static class Transition
    {
        private const int Size = State.Count,
            LastMoving = State.TiltNorth;

        /// <summary>Does one small part of the work. Parts count from zero. True after the last.</summary>
        public static bool Step(int part, ErrorFilter filter, Interval interval, Velocity velocity)
        {
            float[] p = filter.Rows;
            bool isFull = filter.First == 0;
            int firstMoving = isFull ? State.SpeedUp : State.SpeedEast,
                rowsPerPart = isFull ? 5 : 7;

            // F on every row gives P F', and F x. Of its transpose, F P, only the moving states' rows need F again.
            int row = filter.First + part * rowsPerPart;
            if (row <= Size)
            {
                int last = row + rowsPerPart - 1;
                ApplyToRows(p, row, last < Size ? last : Size, interval, velocity, isFull);
                return false;
            }

            if (row - rowsPerPart <= Size)
            {
                TransposeMovingRows(p, filter.First, firstMoving);
                return false;
            }

            ApplyToRows(p, firstMoving, LastMoving, interval, velocity, isFull);
            return true;
        }

        private static void TransposeMovingRows(float[] p, int first, int firstMoving)
        {
            for (int moving = firstMoving; moving <= LastMoving; moving++)
            {
                int i = moving * Size + first,
                    mirror = first * Size + moving;
                for (int end = moving * Size + firstMoving; i < end; i++, mirror += Size)
                    p[i] = p[mirror];
                for (int end = moving * (Size + 1); i < end; i++, mirror += Size)
                {
                    float above = p[mirror];
                    p[mirror] = p[i];
                    p[i] = above;
                }

                i = moving * Size + LastMoving + 1;
                for (mirror = (LastMoving + 1) * Size + moving; mirror < ErrorFilter.Errors; i++, mirror += Size)
                    p[i] = p[mirror];
            }
        }

        /// <summary>Multiplies some rows of a matrix by F'.</summary>
        public static void ApplyToRows(
            float[] p,
            int firstRow,
            int lastRow,
            Interval interval,
            Velocity velocity,
            bool isFull
        )
        {
            // The gains are learned less from an interval that turned too far to follow.
            float sharpSeconds = interval.Seconds * interval.Sharpness;
            if (isFull)
                ApplyInFull(p, firstRow * Size, lastRow * Size, interval, sharpSeconds, velocity);
            else
                ApplyInGeneral(p, firstRow * Size, lastRow * Size, interval, sharpSeconds);
        }

        // Multiplies the rows that start from i to last by F, unrolled.
        private static void ApplyInGeneral(float[] p, int i, int last, Interval interval, float sharpSeconds)
        {
            EarthAxes sensor = interval.Sensor,
                body = interval.Body;
            float seconds = interval.Seconds,
                leak = Scalar.Gravity * seconds;
            float turnX = interval.RateX * sharpSeconds,
                turnY = interval.RateY * sharpSeconds,
                turnZ = interval.RateZ * sharpSeconds;
            float eastX = sensor.EastX,
                eastY = sensor.EastY,
                eastZ = sensor.EastZ;
            float northX = sensor.NorthX,
                northY = sensor.NorthY,
                northZ = sensor.NorthZ;
            float forwardEast = body.EastX * seconds,
                leftEast = body.EastY * seconds;
            float forwardNorth = body.NorthX * seconds,
                leftNorth = body.NorthY * seconds;
            for (; i <= last; i += Size)
            {
                // The turn that was missed, in the sensor's axes.
                float x = p[i + State.Gain] * turnX - p[i + State.Offset] * seconds;
                float y = p[i + (State.Gain + 1)] * turnY - p[i + (State.Offset + 1)] * seconds;
                float z = p[i + (State.Gain + 2)] * turnZ - p[i + (State.Offset + 2)] * seconds;

                float tiltEast = p[i + State.TiltEast],
                    tiltNorth = p[i + State.TiltNorth];
                float forward = p[i + State.ForceForward],
                    left = p[i + State.ForceLeft];
                p[i + State.TiltEast] = tiltEast + eastX * x + eastY * y + eastZ * z;
                p[i + State.TiltNorth] = tiltNorth + northX * x + northY * y + northZ * z;
                p[i + State.SpeedEast] += leak * tiltNorth - forwardEast * forward - leftEast * left;
                p[i + State.SpeedNorth] -= leak * tiltEast + forwardNorth * forward + leftNorth * left;
            }
        }

        // The same with the vertical, and with a missed turn carrying the velocity round: its error gains velocity x
        // turn.
        private static void ApplyInFull(
            float[] p,
            int i,
            int last,
            Interval interval,
            float sharpSeconds,
            Velocity velocity
        )
        {
            EarthAxes sensor = interval.Sensor,
                body = interval.Body;
            float seconds = interval.Seconds,
                leak = Scalar.Gravity * seconds,
                fading = velocity.Fading(seconds);
            float turnX = interval.RateX * sharpSeconds,
                turnY = interval.RateY * sharpSeconds,
                turnZ = interval.RateZ * sharpSeconds;
            float eastX = sensor.EastX,
                eastY = sensor.EastY,
                eastZ = sensor.EastZ;
            float northX = sensor.NorthX,
                northY = sensor.NorthY,
                northZ = sensor.NorthZ;
            float upX = sensor.UpX,
                upY = sensor.UpY,
                upZ = sensor.UpZ;
            float forwardEast = body.EastX * seconds,
                leftEast = body.EastY * seconds;
            float forwardNorth = body.NorthX * seconds,
                leftNorth = body.NorthY * seconds;
            float forwardUp = body.UpX * seconds,
                leftUp = body.UpY * seconds;
            float east = velocity.MeanEast,
                north = velocity.MeanNorth,
                up = velocity.MeanUp,
                kept = 1 - fading;
            for (; i <= last; i += Size)
            {
                float x = p[i + State.Gain] * turnX - p[i + State.Offset] * seconds;
                float y = p[i + (State.Gain + 1)] * turnY - p[i + (State.Offset + 1)] * seconds;
                float z = p[i + (State.Gain + 2)] * turnZ - p[i + (State.Offset + 2)] * seconds;
                float aboutEast = eastX * x + eastY * y + eastZ * z,
                    aboutNorth = northX * x + northY * y + northZ * z;
                float aboutUp = upX * x + upY * y + upZ * z;

                float tiltEast = p[i + State.TiltEast],
                    tiltNorth = p[i + State.TiltNorth];
                float forward = p[i + State.ForceForward],
                    left = p[i + State.ForceLeft];
                p[i + State.TiltEast] = tiltEast + aboutEast;
                p[i + State.TiltNorth] = tiltNorth + aboutNorth;
                p[i + State.SpeedEast] +=
                    leak * tiltNorth + north * aboutUp - up * aboutNorth - forwardEast * forward - leftEast * left;
                p[i + State.SpeedNorth] +=
                    up * aboutEast - east * aboutUp - leak * tiltEast - forwardNorth * forward - leftNorth * left;
                p[i + State.SpeedUp] =
                    kept * p[i + State.SpeedUp]
                    + east * aboutNorth
                    - north * aboutEast
                    - forwardUp * forward
                    - leftUp * left;
            }
        }
    }
}
