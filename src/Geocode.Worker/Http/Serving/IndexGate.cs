using Geocode.Worker.Reindexing;
using Microsoft.AspNetCore.Http;

namespace Geocode.Worker.Http.Serving;

/// <summary>
/// Lets a few requests at a time work on the index. The others wait without a thread, so that threads are left for the
/// queues, the probes and refusals. A slow client holds no turn: it is read before, and answered after.
/// </summary>
internal sealed class IndexGate(CurrentIndex current, int parallelism) : IDisposable
{
    private readonly SemaphoreSlim _turns = new(parallelism);

    public ServedIndex Index => current.Value
        ?? throw new BadHttpRequestException("The index is being built.", StatusCodes.Status503ServiceUnavailable);

    public async Task<T> RunAsync<T>(HttpContext http, Func<ServedIndex, T> work)
    {
        await _turns.WaitAsync(http.RequestAborted);
        try
        {
            return work(Index);
        }
        finally
        {
            _turns.Release();
        }
    }

    public void Dispose() => _turns.Dispose();
}
