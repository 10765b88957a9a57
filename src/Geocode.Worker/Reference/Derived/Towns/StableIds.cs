using System.IO.Hashing;
using System.Text;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>
/// Ids that are a hash of what a row stands for, so that the next import gives it the same one. They have 15 digits, the most
/// that a spreadsheet keeps, and so are above every id made from an OpenStreetMap id.
/// </summary>
internal sealed class StableIds
{
    private const ulong Lowest = 100_000_000_000_000;

    private readonly HashSet<long> _taken = [];
    private readonly Dictionary<long, long> _nextSeed = [];

    /// <summary>Of rows with the same identity, the first to ask has the id that it would have had alone.</summary>
    public long Take(string identity)
    {
        var bytes = Encoding.UTF8.GetBytes(identity);
        var first = Hash(bytes, seed: 0);
        var id = first;
        while (!_taken.Add(id))
        {
            id = Hash(bytes, _nextSeed[first] = _nextSeed.GetValueOrDefault(first) + 1);
        }

        return id;
    }

    private static long Hash(byte[] bytes, long seed) => (long)(Lowest + (XxHash3.HashToUInt64(bytes, seed) % (9 * Lowest)));
}
