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

    /// <summary>The only rows to look at; null for all.</summary>
    public IReadOnlyList<string>? Keys { get; init; }

    /// <summary>The run whose writes are to be taken back.</summary>
    public long? Undoes { get; init; }

    public bool IsKeyed => Keys is not null || Undoes is not null || By == StartedBy.Watch;
}

internal enum StartedBy
{
    Command,
    Message,
    Schedule,
    Watch,
}
