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

        /// <summary>The mean force over the interval in the earth's axes, gravity included, in m/s².</summary>
        public float ForceEast,
            ForceNorth,
            ForceUp;

        /// <summary>The squared horizontal part of that.</summary>
        public float AccelerationSquared;

        /// <summary>The accelerometer's offset along the body's axes, in m/s².</summary>
        public float OffsetForward,
            OffsetLeft;

        /// <summary>The share of the vertical velocity that an interval takes away.</summary>
        public float Fading(float seconds) => seconds / (ClimbSeconds + seconds);

        /// <summary>Adds an interval, given how strong the accelerometer finds gravity.</summary>
        public void Advance(Interval interval, float gravity, bool isFull)
        {
            MotionSums sums = interval.Sums;
            EarthAxes body = interval.Body;
            float seconds = interval.Seconds,
                forward = OffsetForward * seconds,
                left = OffsetLeft * seconds;
            float excessEast = body.EastX * forward + body.EastY * left;
            float excessNorth = body.NorthX * forward + body.NorthY * left;
            float east = sums.EarthX - excessEast,
                north = sums.EarthY - excessNorth,
                up = sums.EarthZ - body.UpX * forward - body.UpY * left;
            MeanEast = East + sums.TravelX / seconds - excessEast / 2;
            MeanNorth = North + sums.TravelY / seconds - excessNorth / 2;
            East += east;
            North += north;
            ForceEast = east /= seconds;
            ForceNorth = north /= seconds;
            ForceUp = up / seconds;
            AccelerationSquared = east * east + north * north;
            if (!isFull)
                return;

            up -= gravity * seconds + Up * Fading(seconds);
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

        /// <summary>Finds the parts along the body at the interval's end, from those in the earth's axes.</summary>
        public void FindAlongBody(Interval interval)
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
