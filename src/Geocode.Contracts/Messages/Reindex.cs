namespace Geocode.Contracts;

/// <summary>
/// Makes every worker rebuild its index, on the fanout exchange <c>geocode.reindex</c>.
/// Each answers with <see cref="IndexRebuilt"/>.
/// </summary>
public sealed record Reindex
{
    /// <summary>A note for the workers' logs.</summary>
    public string? Reason { get; init; }
}
