using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Lookups.Prefixes;

/// <summary>From a range of tails to what bears them, and to the work of looking at all that, both in constant time.</summary>
internal sealed class TailOwners
{
    private readonly Postings _owners;
    private readonly uint[] _workBefore;

    /// <param name="tails">The tails.</param>
    /// <param name="names">Each owner with each of its forms.</param>
    /// <param name="workOf">The work of looking at an owner.</param>
    public TailOwners(NameTails tails, IEnumerable<(int Owner, int Form)> names, Func<int, int> workOf)
    {
        _owners = new(tails.Keys.Count, add =>
        {
            foreach (var (owner, form) in names)
            {
                foreach (var word in tails.WordsOf(form))
                {
                    add(word.Tail, owner);
                }
            }
        });
        _workBefore = new uint[tails.Keys.Count + 1];
        for (var tail = 0; tail < tails.Keys.Count; tail++)
        {
            _workBefore[tail + 1] = _workBefore[tail];
            foreach (var owner in _owners[tail])
            {
                _workBefore[tail + 1] += (uint)workOf(owner);
            }
        }
    }

    public long Bytes => _owners.Bytes + (4L * _workBefore.Length);

    /// <summary>An owner comes once for each of its tails in the range.</summary>
    public ReadOnlySpan<int> this[IdRange tails] =>
        _owners.Values.AsSpan(_owners.RangeOf(tails.First).First.._owners.RangeOf(tails.End - 1).End);

    public long WorkOf(List<IdRange> ranges)
    {
        long work = 0;
        foreach (var range in ranges)
        {
            work += _workBefore[range.End] - _workBefore[range.First];
        }

        return work;
    }
}
