namespace Geocode.Engine.Dictionary;

/// <summary>
/// For each group of a <see cref="PrefixIndex"/> a list of terms, with their signatures side by side. Most terms are
/// ruled out by the signature alone, and only the rest are read. Memory is about ten bytes for each term of each list.
/// </summary>
internal sealed class TermLists
{
    private readonly ByteStringSet _terms;
    private readonly Offsets _starts;
    private readonly PackedInts _ids;
    private readonly ulong[] _signatures;

    /// <param name="terms">The terms; they must not change afterwards.</param>
    /// <param name="lists">For each group, the ids of its terms.</param>
    public TermLists(ByteStringSet terms, Postings lists)
    {
        (_terms, _starts, _ids) = (terms, lists.Starts, new(lists.Values, terms.Count));
        ulong[] signatures = [.. Enumerable.Range(0, terms.Count).Select(term => Signature.Of(terms[term]))];
        _signatures = Array.ConvertAll(lists.Values, term => signatures[term]);
    }

    public long Bytes => _starts.Bytes + _ids.Bytes + (8L * _signatures.Length);

    /// <summary>Finds the terms of the lookup's groups that are within some edits of a query.</summary>
    public void Find(ulong signature, EditPattern pattern, int edits, Lookup lookup)
    {
        var plausible = Plausible(signature, edits, lookup);
        foreach (var position in plausible)
        {
            _ids.Prefetch(position);
        }

        foreach (ref var position in plausible)
        {
            position = _ids[position];
            _terms.PrefetchStart(position);
        }

        foreach (var term in plausible)
        {
            _terms.Prefetch(term);
        }

        var terms = lookup.RoomForTerms(plausible.Length);
        var kept = 0;
        foreach (var term in plausible)
        {
            var distance = pattern.DistanceTo(_terms[term]);
            terms[kept] = new(term, distance);
            kept += distance <= edits ? 1 : 0;
        }

        lookup.Compared = plausible.Length;
        lookup.KeepTerms(kept);
    }

    /// <summary>The positions in the lists whose signature allows so few edits.</summary>
    private Span<int> Plausible(ulong signature, int edits, Lookup lookup)
    {
        var groups = lookup.Groups;
        foreach (var group in groups)
        {
            _starts.Prefetch(group);
        }

        var most = 0;
        foreach (var group in groups)
        {
            var (first, end) = (_starts[group], _starts[group + 1]);
            Cache.Prefetch(_signatures, first, end);
            most += end - first;
        }

        var positions = lookup.RoomForPositions(lookup.Listed = most);
        var count = 0;
        foreach (var group in groups)
        {
            var (first, end) = (_starts[group], _starts[group + 1]);
            count += Signature.Filter(_signatures, first, end, signature, edits, positions[count..]);
        }

        return positions[..count];
    }
}
