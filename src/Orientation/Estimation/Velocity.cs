namespace NanoOrientation
{
    /// <summary>
    /// The accelerometer, less its offset and gravity, summed in the earth's axes. It is no result in itself: what is
    /// known of a body's velocity shows how far the sum has strayed, and so the tilt.
    /// </summary>
    internal sealed class Velocity
    {
        /// <summary>
        /// Nothing climbs for ever, and little else bounds the vertical velocity, so it fades over this long.
        /// </summary>
        public const float UsualClimbSeconds = 20;

        public float ClimbSeconds = UsualClimbSeconds;

        /// <summary>At the interval's end, in m/s.</summary>
        public float East,
            North,
            Up;

        public float MeanEast,
            MeanNorth,
            MeanUp;

        /// <summary>Along the body's axes, at the interval's end and as the mean of its two ends.</summary>
        public float Forward,
            Left,
            Top,
            MeanForward,
            MeanLeft,
            MeanTop;

        /// <summary>The squared horizontal acceleration over the interval.</summary>
        public float AccelerationSquared;

        /// <summary>The accelerometer's offset along the body's axes, in m/s².</summary>
        public float OffsetForward,
            OffsetLeft,
            OffsetTop;

        /// <summary>The share of the vertical velocity that an interval takes away.</summary>
        public float Fading(float seconds) => seconds / (ClimbSeconds + seconds);

        public void Advance(MotionSums sums, Interval interval, bool isFull)
        {
            EarthAxes body = interval.Body;
            float seconds = interval.Seconds,
                forward = OffsetForward * seconds,
                left = OffsetLeft * seconds,
                top = OffsetTop * seconds;
            float excessEast = body.EastX * forward + body.EastY * left + body.EastZ * top;
            float excessNorth = body.NorthX * forward + body.NorthY * left + body.NorthZ * top;
            float east = sums.EarthX - excessEast,
                north = sums.EarthY - excessNorth;
            MeanEast = East + sums.TravelX / seconds - excessEast / 2;
            MeanNorth = North + sums.TravelY / seconds - excessNorth / 2;
            East += east;
            North += north;
            AccelerationSquared = (east * east + north * north) / (seconds * seconds);
            if (!isFull)
                return;

            float up = sums.EarthZ - body.Up(forward, left, top) - Scalar.Gravity * seconds - Up * Fading(seconds);
            MeanUp = Up + up / 2;
            Up += up;

            float startForward = Forward,
                startLeft = Left,
                startTop = Top;
            FindAlongBody(interval);
            MeanForward = (startForward + Forward) / 2;
            MeanLeft = (startLeft + Left) / 2;
            MeanTop = (startTop + Top) / 2;
        }

        /// <summary>Adds an error to the velocity at the interval's end, and then turns it with the attitude.</summary>
        public void Correct(Interval interval, float east, float north, float up, float aboutEast, float aboutNorth)
        {
            East = east += East;
            North = north += North;
            Up = up += Up;
            FindAlongBody(interval);

            // A turn by the quaternion (1, h) adds 2 (h x v + h x (h x v)) / (1 + h . h).
            float a = aboutEast / 2,
                b = aboutNorth / 2,
                scale = 2 / (1 + a * a + b * b),
                lift = a * north - b * east;
            East += b * (up + lift) * scale;
            North -= a * (up + lift) * scale;
            Up += (lift - (a * a + b * b) * up) * scale;
        }

        /// <summary>Makes it a steady speed along the body's x axis, throughout the interval.</summary>
        public void SetForward(Interval interval, float speed)
        {
            EarthAxes end = interval.End,
                body = interval.Body;
            East = speed * interval.Forward(end.EastX, end.EastY, end.EastZ);
            North = speed * interval.Forward(end.NorthX, end.NorthY, end.NorthZ);
            Up = speed * interval.Forward(end.UpX, end.UpY, end.UpZ);
            MeanEast = speed * body.EastX;
            MeanNorth = speed * body.NorthX;
            MeanUp = speed * body.UpX;
            Forward = MeanForward = speed;
            Left = MeanLeft = Top = MeanTop = 0;
        }

        private void FindAlongBody(Interval interval)
        {
            EarthAxes end = interval.End;
            float east = East,
                north = North,
                up = Up;
            float x = end.EastX * east + end.NorthX * north + end.UpX * up;
            float y = end.EastY * east + end.NorthY * north + end.UpY * up;
            float z = end.EastZ * east + end.NorthZ * north + end.UpZ * up;
            Forward = interval.Forward(x, y, z);
            Left = interval.Left(x, y, z);
            Top = interval.Top(x, y, z);
        }
    }
}
