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
            ulong[] signatures = [.. sample.Names.Select(Of)];
            int[] portable = new int[signatures.Length], vector = new int[signatures.Length];
            for (int first = 0, end = signatures.Length; first <= end; first++, end--)
            {
                var expected = Signature.FilterPortably(signatures, first, end, Of(sample.Query), sample.Edits, portable);
                var actual = Signature.Filter(signatures, first, end, Of(sample.Query), sample.Edits, vector);

                Assert.Equal(portable[..expected], vector[..actual]);
            }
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
        return positions[..Signature.Filter([.. names.Select(Of)], 0, names.Length, Of(query), edits, positions)];
    }
}
