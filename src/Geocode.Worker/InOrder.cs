namespace Geocode.Worker;

/// <summary>Work on all cores whose results keep their order, with a bounded number of items in memory.</summary>
internal static class InOrder
{
    /// <summary>The items are taken on the caller's thread. Each should be worth a task: a millisecond or more.</summary>
    public static IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> map, CancellationToken cancellation)
    {
        var inFlight = new Queue<Task<TResult>>();
        foreach (var item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            inFlight.Enqueue(Task.Run(() => map(item), cancellation));
            if (inFlight.Count > 2 * Environment.ProcessorCount)
            {
                yield return inFlight.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (inFlight.TryDequeue(out var oldest))
        {
            yield return oldest.GetAwaiter().GetResult();
        }
    }
}
