using System.Collections.Concurrent;

namespace NanoOrientation.Analysis.Replay;

internal static class ReadAhead
{
    /// <summary>
    /// The same items, made on another thread and a bounded way ahead, so that making and using them take a core each.
    /// </summary>
    public static IEnumerable<T> Of<T>(IEnumerable<T> items)
    {
        using var chunks = new BlockingCollection<T[]>(boundedCapacity: 8);
        using var abandon = new CancellationTokenSource();
        Task maker = Task.Run(() =>
        {
            try
            {
                foreach (T[] chunk in items.Chunk(512))
                    chunks.Add(chunk, abandon.Token);
            }
            finally
            {
                chunks.CompleteAdding();
            }
        });
        try
        {
            foreach (T[] chunk in chunks.GetConsumingEnumerable())
            {
                foreach (T item in chunk)
                    yield return item;
            }

            maker.GetAwaiter().GetResult();
        }
        finally
        {
            abandon.Cancel();
            Task.WaitAny(maker);
        }
    }
}
