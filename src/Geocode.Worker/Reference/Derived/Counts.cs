using System.Collections.Concurrent;

namespace Geocode.Worker.Reference.Derived;

/// <summary>How many things of each kind were met, for a closing summary. Thread-safe.</summary>
internal sealed class Counts
{
    private readonly ConcurrentDictionary<string, long> _counts = [];

    public void Add(string kind, long count = 1) => _counts.AddOrUpdate(kind, count, (_, before) => before + count);

    /// <summary>Such as <c>rows without a street: 12; repeated addresses: 3</c>.</summary>
    public override string ToString() => string.Join("; ", _counts
        .Where(count => count.Value > 0)
        .OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal)
        .Select(count => $"{count.Key}: {count.Value:N0}")
        .DefaultIfEmpty("nothing"));
}
