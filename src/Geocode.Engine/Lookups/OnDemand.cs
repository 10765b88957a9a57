namespace Geocode.Engine.Lookups;

/// <summary>
/// Tables that are built when they are first asked for, on a thread of their own: in a worker, the pool is busy with other
/// requests. A build that failed, as for want of memory, is tried again.
/// </summary>
internal sealed class OnDemand<T>(Func<T> build)
    where T : class
{
    private readonly Lock _lock = new();
    private volatile Task<T>? _build;

    public T Value => BuildAsync().GetAwaiter().GetResult();

    public T? IfBuilt => _build is { IsCompletedSuccessfully: true } built ? built.Result : null;

    public Task<T> BuildAsync()
    {
        if (_build is { IsFaulted: false } begun)
        {
            return begun;
        }

        lock (_lock)
        {
            return _build = _build is { IsFaulted: false }
                ? _build
                : Task.Factory.StartNew(build, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }
}
