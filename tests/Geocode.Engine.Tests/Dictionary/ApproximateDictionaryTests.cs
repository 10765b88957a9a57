using CsCheck;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Tests.Dictionary;

public sealed class ApproximateDictionaryTests
{
    public static TheoryData<string, int> Shapes => new()
    {
        { "ab", 3 }, { "ab", 8 }, { "aenst", 5 }, { "aenst", 7 }, { "aenst", 10 }, { Words.Alphabet, 4 }, { Words.Alphabet, 8 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_lookup_finds_what_a_scan_finds(string alphabet, int prefixLength) =>
        Cases(alphabet, mostEdits: 3).ForAll(15, sample =>
        {
            var find = Index(sample.Terms, prefixLength);
            foreach (var query in sample.Queries)
            {
                var all = Scan(sample.Terms, query);
                for (var edits = 0; edits <= ApproximateDictionary.MaxEdits; edits++)
                {
                    Assert.Equal(all.Where(term => term.Edits <= edits), find(query, edits));
                }
            }
        });

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_wider_lookup_keeps_the_near_terms_and_adds_only_true_ones(string alphabet, int prefixLength) =>
        Cases(alphabet, mostEdits: 4).ForAll(4, sample =>
        {
            var find = Index(sample.Terms, prefixLength);
            foreach (var query in sample.Queries)
            {
                var (all, found) = (Scan(sample.Terms, query), find(query, 4).ToHashSet());

                Assert.Superset(all.Where(term => term.Edits <= ApproximateDictionary.MaxEdits).ToHashSet(), found);
                Assert.Subset(all.Where(term => term.Edits <= 4).ToHashSet(), found);
            }
        });

    [Fact]
    public void An_empty_dictionary_finds_nothing() => Assert.Empty(Index([], 8)("linde", 2));

    private static Gen<(string[] Terms, string[] Queries)> Cases(string alphabet, int mostEdits) =>
        from stems in Words.Of(alphabet, 1, 14).Array[1, 40]
        let misspelled = Gen.Int[0, stems.Length - 1].SelectMany(i => Words.Misspelled(stems[i], alphabet, mostEdits))
            .Where(word => word.Length > 0)
        from relatives in misspelled.Array[0, 80]
        from queries in misspelled.Array[25]
        select (stems.Union(relatives).ToArray(), queries);

    private static List<NearTerm> Scan(string[] terms, string query) =>
        [.. terms.Select((term, id) => new NearTerm(id, Words.Distance(term, query)))];

    private static Func<string, int, List<NearTerm>> Index(string[] terms, int prefixLength)
    {
        var set = new ByteStringSet();
        Array.ForEach(terms, term => set.Add(Words.Symbols(term)));
        var dictionary = new ApproximateDictionary(set, prefixLength);
        var (pattern, lookup) = (new EditPattern(), new Lookup());
        return (query, edits) =>
        {
            pattern.Load(Words.Symbols(query));
            return [.. dictionary.Find(Words.Symbols(query), pattern, edits, lookup).ToArray().OrderBy(term => term.Term)];
        };
    }
}
