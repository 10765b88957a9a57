namespace Geocode.Worker.Validation;

/// <summary>The wish for a run.</summary>
/// <param name="By">Where it comes from.</param>
/// <param name="Full">Whether rows that have not changed are resolved too.</param>
/// <param name="DryRun">Whether the run ends before it writes.</param>
/// <param name="Route">For a message, where and in which form it wants its answer.</param>
internal sealed record RunRequest(StartedBy By, bool Full = false, bool DryRun = false, string? Route = null);

internal enum StartedBy
{
    Command,
    Message,
    Schedule,
}
