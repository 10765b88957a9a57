namespace Geocode.Engine.Dictionary;

/// <summary>Finds all terms within two edits of a query, by index: first the likely prefixes, then their terms.</summary>
internal sealed class ApproximateDictionary
{
    public const int MaxEdits = PrefixIndex.MaxEdits;

    private readonly TermLists _terms;

    /// <param name="terms">The terms; they must not change afterwards.</param>
    /// <param name="prefixes">Their prefixes.</param>
    /// <param name="groupOfTerm">For each term, its group among those.</param>
    public ApproximateDictionary(ByteStringSet terms, PrefixIndex prefixes, int[] groupOfTerm)
    {
        Prefixes = prefixes;
        _terms = new(terms, new Postings(prefixes.Groups, add =>
        {
            for (var term = 0; term < groupOfTerm.Length; term++)
            {
                add(groupOfTerm[term], term);
            }
        }));
    }

    public ApproximateDictionary(ByteStringSet terms, int prefixLength)
        : this(terms, new PrefixIndex(terms, prefixLength, out var groupOfTerm), groupOfTerm)
    {
    }

    public PrefixIndex Prefixes { get; }

    public long Bytes => Prefixes.Bytes + _terms.Bytes;

    /// <summary>
    /// Finds the terms within <paramref name="edits"/> of the query. Past <see cref="MaxEdits"/>, only terms whose prefix
    /// is within that many are sure to be found.
    /// </summary>
    /// <param name="query">The key to look up.</param>
    /// <param name="pattern">Loaded with the query.</param>
    /// <param name="edits">The greatest distance wanted.</param>
    /// <param name="lookup">Holds the result until its next use.</param>
    public Span<NearTerm> Find(ReadOnlySpan<byte> query, EditPattern pattern, int edits, Lookup lookup)
    {
        Prefixes.Find(query, edits, lookup);
        _terms.Find(Signature.Of(query), pattern, edits, lookup);
        return lookup.Terms;
    }
}
