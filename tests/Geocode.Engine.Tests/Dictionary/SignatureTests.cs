using CsCheck;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Tests.Dictionary;

public sealed class SignatureTests
{
    [Theory]
    [MemberData(nameof(Words.Alphabets), MemberType = typeof(Words))]
    public void The_filter_never_drops_a_true_neighbour(string alphabet) =>
        Cases(alphabet).ForAll(200, sample =>
        {
            var neighbours = Enumerable.Range(0, sample.Names.Length)
                .Where(i => Words.Distance(sample.Names[i], sample.Query) <= sample.Edits);

            Assert.Superset(neighbours.ToHashSet(), Filter(sample.Query, sample.Names, sample.Edits).ToHashSet());
        });

    [Theory]
    [MemberData(nameof(Words.Alphabets), MemberType = typeof(Words))]
    public void The_vector_path_passes_what_the_portable_one_passes(string alphabet) =>
        Cases(alphabet).ForAll(200, sample =>
        {
            var positions = new int[sample.Names.Length];
            var count = Signature.FilterPortably([.. sample.Names.Select(Of)], Of(sample.Query), sample.Edits, positions);

            Assert.Equal(positions[..count], Filter(sample.Query, sample.Names, sample.Edits));
        });

    [Fact]
    public void The_filter_drops_names_of_other_letters() =>
        Assert.Equal([1, 8], Filter("linde", "ahorn linden buche pappel ulme tanne eiche erle lnide".Split(), 1));

    private static Gen<(string Query, string[] Names, int Edits)> Cases(string alphabet) =>
        from query in Words.Of(alphabet, 0, 40)
        from names in Words.Misspelled(query, alphabet, 8).Array[0, 40]
        from edits in Gen.Int[0, 7]
        select (query, names, edits);

    private static ulong Of(string word) => Signature.Of(Words.Symbols(word));

    private static int[] Filter(string query, string[] names, int edits)
    {
        var positions = new int[names.Length];
        return positions[..Signature.Filter([.. names.Select(Of)], Of(query), edits, positions)];
    }
}
