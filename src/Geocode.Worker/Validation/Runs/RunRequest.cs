namespace Geocode.Worker.Validation.Runs;

/// <summary>The wish for a run.</summary>
/// <param name="By">Where it comes from.</param>
/// <param name="Full">Whether rows that have not changed are resolved too.</param>
/// <param name="DryRun">Whether the run ends before it writes.</param>
internal sealed record RunRequest(StartedBy By, bool Full = false, bool DryRun = false)
{
    /// <summary>For a message, where and in which form it wants its answer.</summary>
    public string? Route { get; init; }

    /// <summary>For a command, the <c>ValidationIndex.Basis</c> of the index that it has built.</summary>
    public string? Basis { get; init; }
}

internal enum StartedBy
{
    Command,
    Message,
    Schedule,
}
