using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Health;

/// <summary>
/// One thing that the worker depends on. It logs each change of its state once, however often that is reported.
/// </summary>
internal sealed partial class HealthCheck(string name, Concern concern, string? initialProblem, TimeProvider time, ILogger log)
    : IHealthCheck
{
    private readonly Lock _lock = new();
    private volatile string? _problem = initialProblem;
    private string? _logged;
    private long _failingSince = time.GetTimestamp();

    public string Name => name;

    public Concern Concern => concern;

    /// <summary>What is wrong, in a sentence; null if nothing is.</summary>
    public string? Problem => _problem;

    public bool IsGood => _problem is null;

    /// <summary>How long the check has been failing without a break; null if it is good.</summary>
    public TimeSpan? FailingFor => IsGood ? null : time.GetElapsedTime(Volatile.Read(ref _failingSince));

    /// <summary>A probe only reads the last report, so that it never waits for a server that hangs.</summary>
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Problem is { } problem ? new(context.Registration.FailureStatus, problem) : HealthCheckResult.Healthy());

    public void Pass() => Report(null);

    public void Fail(string problem) => Report(problem);

    public void Report(string? problem)
    {
        lock (_lock)
        {
            Suspend(problem);
            if (problem == _logged)
            {
                return;
            }

            if ((_logged = problem) is null)
            {
                LogRecovered(log, name);
            }
            else
            {
                LogFailing(log, name, problem!);
            }
        }
    }

    /// <summary>Changes the state without a word in the log, for a step that is part of normal running.</summary>
    public void Suspend(string? reason)
    {
        lock (_lock)
        {
            _failingSince = IsGood ? time.GetTimestamp() : _failingSince;
            _problem = reason;
        }
    }

    [LoggerMessage(100, LogLevel.Warning, "Check {Check} fails: {Problem}")]
    private static partial void LogFailing(ILogger log, string check, string problem);

    [LoggerMessage(101, LogLevel.Information, "Check {Check} passes again.")]
    private static partial void LogRecovered(ILogger log, string check);
}
