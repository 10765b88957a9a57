namespace Geocode.Worker.Reindexing;

/// <summary>
/// Holds the index that the worker serves. Read it once for each message or chunk, so that the work sees one version, and
/// keep it no longer, so that the memory of an old one can be returned.
/// </summary>
internal sealed class CurrentIndex
{
    private readonly TaskCompletionSource _first = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile ServedIndex? _value;

    /// <summary>Null until the first index has been built; never null again after that.</summary>
    public ServedIndex? Value => _value;

    /// <summary>For consumers, which start only when there is an index.</summary>
    public ServedIndex Required => _value ?? throw new InvalidOperationException("No index has been built yet.");

    public async Task<ServedIndex> WaitAsync(CancellationToken cancellation)
    {
        await _first.Task.WaitAsync(cancellation);
        return Required;
    }

    public void Swap(ServedIndex index)
    {
        _value = index;
        _first.TrySetResult();
    }
}
