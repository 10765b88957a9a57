using Polly;
using Polly.Retry;

namespace Geocode.Worker.Database;

/// <summary>
/// Repeats database work through a short outage. The work must be safe to repeat: a lost commit may have happened.
/// </summary>
internal static class DatabaseRetry
{
    /// <summary>
    /// The pauses grow from a tenth of a second to five seconds; the default of 16 retries lasts about a minute.
    /// </summary>
    public static ResiliencePipeline Create(TimeProvider time, int retries = 16, Action<Exception>? onRetry = null) =>
        new ResiliencePipelineBuilder { TimeProvider = time }
            .AddRetry(new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<Exception>(DatabaseErrors.IsTransient),
                MaxRetryAttempts = retries,
                BackoffType = DelayBackoffType.Exponential,
                Delay = TimeSpan.FromMilliseconds(100),
                MaxDelay = TimeSpan.FromSeconds(5),
                UseJitter = true,
                OnRetry = retry =>
                {
                    onRetry?.Invoke(retry.Outcome.Exception!);
                    return default;
                },
            })
            .Build();
}
