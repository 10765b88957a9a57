using CsCheck;
using Geocode.Contracts;

namespace Geocode.Engine.Tests.Readings;

public sealed class AddressFuzzTests
{
    private static readonly Atlas Rows = Region.Atlas();

    [Fact]
    public void A_misspelled_address_gets_a_sound_result() => Region.Addresses.ForAll(2000, HasSoundResult);

    [Theory]
    [InlineData(6, 4000)]
    [InlineData(30, 500)]
    public void A_jumbled_line_gets_a_sound_result(int pieces, int count) =>
        Region.Jumble(pieces).Select(text => new Address { Text = text }).ForAll(count, HasSoundResult);

    [Fact]
    public void Jumbled_fields_get_a_sound_result() => Region.Jumble(3).Array[5]
        .Select(all => new Address { Text = all[0], Street = all[1], Number = all[2], Postcode = all[3], Town = all[4] })
        .ForAll(2000, HasSoundResult);

    [Fact]
    public void Any_characters_get_a_sound_result() => Gen.String[Gen.Char['\0', '\uFFFF'], 0, 60]
        .Select(text => new Address { Street = text, Town = "Eschenfurt" }).ForAll(1500, HasSoundResult);

    [Fact]
    public void Any_text_can_be_explained_and_used_as_a_prefix() => Region.Jumble(4).ForAll(400, text =>
    {
        var towns = Region.Geocoder.Suggest(text, 3);

        Assert.InRange(towns.Count, 0, 3);
        Assert.Distinct(towns);
        Assert.Contains(Region.Geocoder.Ask(text).Result.Reason, Region.Geocoder.Explain(new() { Text = text }));
    });

    private static void HasSoundResult(Address address)
    {
        var result = Region.Geocoder.Resolve(address);
        var candidates = result.Candidates;

        Assert.EndsWith(".", result.Reason);
        Assert.Equal(result.Status >= MatchStatus.Partial, candidates.Count > 0);
        Assert.True(result.Status != MatchStatus.Ambiguous || candidates.Count > 1, "An ambiguity needs two places.");
        Assert.True(result.Status != MatchStatus.Matched || candidates[0].Confidence >= 0.95, "A match must be sure.");
        Assert.Equal(candidates.OrderByDescending(candidate => candidate.Confidence), candidates);
        Assert.InRange(candidates.Sum(candidate => candidate.Confidence), 0, 1.005);
        Assert.Distinct(candidates.Select(candidate => (candidate.TownId, candidate.StreetId)));
        foreach (var candidate in candidates)
        {
            Assert.InRange(candidate.Rating, 0, 1);
            Assert.Equal(result.Status == MatchStatus.Partial, candidate.StreetId is null);
            Assert.Equal(Rows.TownRows.Single(town => town.Id == candidate.TownId).Name, candidate.District ?? candidate.City);
            Assert.Equal(Rows.StreetRows.Find(street => street.Id == candidate.StreetId).Name, candidate.Street);
        }
    }
}
