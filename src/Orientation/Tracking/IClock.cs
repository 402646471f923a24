namespace NanoOrientation.Tracking
{
    /// <summary>The board's time.</summary>
    public interface IClock
    {
        /// <summary>Microseconds since some start. It never goes back.</summary>
        long Microseconds { get; }

        /// <summary>Lets other threads run for about this long.</summary>
        void Sleep(int milliseconds);
    }
}
