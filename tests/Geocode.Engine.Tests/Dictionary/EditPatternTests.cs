using CsCheck;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Tests.Dictionary;

public sealed class EditPatternTests
{
    private readonly EditPattern _pattern = new();

    [Theory]
    [InlineData("linde", "linde", 0)]
    [InlineData("linde", "lnide", 1)]
    [InlineData("linde", "ilned", 2)]
    [InlineData("linde", "line", 1)]
    [InlineData("linde", "linden", 1)]
    [InlineData("linde", "rinde", 1)]
    [InlineData("", "linde", 5)]
    [InlineData("linde", "", 5)]
    [InlineData("ca", "abc", 3)]
    public void An_insertion_a_deletion_a_change_and_a_swap_are_one_edit_each(string a, string b, int edits)
    {
        Assert.Equal(edits, Distance(a, b));
        Assert.Equal(edits, Words.Distance(a, b));
    }

    [Theory]
    [MemberData(nameof(Words.Alphabets), MemberType = typeof(Words))]
    public void The_distance_of_any_two_words_is_the_textbooks(string alphabet) =>
        Gen.Select(Words.Of(alphabet, 0, EditPattern.MaxLength), Words.Of(alphabet, 0, EditPattern.MaxLength))
            .ForAll(1000, pair => Assert.Equal(Words.Distance(pair.Item1, pair.Item2), Distance(pair.Item1, pair.Item2)));

    [Theory]
    [MemberData(nameof(Words.Alphabets), MemberType = typeof(Words))]
    public void The_distance_to_a_misspelling_is_the_textbooks(string alphabet) =>
        (from word in Words.Of(alphabet, 0, EditPattern.MaxLength - 6)
         from typed in Words.Misspelled(word, alphabet, 6)
         select (word, typed))
        .ForAll(1000, pair => Assert.Equal(Words.Distance(pair.word, pair.typed), Distance(pair.word, pair.typed)));

    [Fact]
    public void Longer_words_are_compared_by_their_beginnings() =>
        Gen.Select(Words.Of("ab", EditPattern.MaxLength, 100), Words.Of("ab", EditPattern.MaxLength, 100))
            .ForAll(100, pair => Assert.Equal(
                Words.Distance(pair.Item1[..EditPattern.MaxLength], pair.Item2[..EditPattern.MaxLength]),
                Distance(pair.Item1, pair.Item2)));

    private int Distance(string a, string b)
    {
        _pattern.Load(Words.Symbols(a));
        return _pattern.DistanceTo(Words.Symbols(b));
    }
}
