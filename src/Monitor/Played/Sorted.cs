namespace NanoOrientation.Monitor.Played;

internal static class Sorted
{
    /// <summary>The number of items at or before a time, in a list that is in order of time.</summary>
    public static int CountUpTo<T>(List<T> items, double seconds, Func<T, double> timeOf)
    {
        (int low, int high) = (0, items.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (timeOf(items[middle]) <= seconds)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
