using Geocode.Engine.Countries;

namespace Geocode.Engine.Tests.Countries;

public sealed class CountryListTests
{
    [Theory]
    [InlineData("de", "DE")]
    [InlineData("DEU", "DE")]
    [InlineData("D", "DE")]
    [InlineData("U.S.A.", "US")]
    [InlineData("etats unis", "US")]
    [InlineData("England", "GB")]
    [InlineData("Holland", "NL")]
    [InlineData("OESTERREICH", "AT")]
    [InlineData("Svizzera", "CH")]
    [InlineData("Polska", "PL")]
    [InlineData("Ελλάδα", "GR")]
    [InlineData("Atlantis", null)]
    [InlineData("-", null)]
    public void A_country_is_found_by_what_people_write(string text, string? code) =>
        Assert.Equal(code, CountryList.Find(text)?.Code);

    [Theory]
    [InlineData("DE", "NRW", "NW")]
    [InlineData("DE", "DE-BY", "BY")]
    [InlineData("DE", "Thueringen", "TH")]
    [InlineData("US", "calif", "CA")]
    [InlineData("CA", "Ont.", "ON")]
    [InlineData("IT", "MI", "MI")]
    [InlineData("BE", "Henegouwen", "WHT")]
    [InlineData("ES", "Madrid", "MD")]
    [InlineData("US", "Bayern", null)]
    public void A_region_is_found_by_what_people_write(string country, string text, string? code) =>
        Assert.Equal(code, CountryList.Find(country)!.FindRegion(text)?.Code);

    [Theory]
    [InlineData("US", "MD", "OH", 39.29, -76.61)]
    [InlineData("US", "AK", "HI", 52.83, 173.18)]
    [InlineData("CA", "BC", "AB", 49.28, -123.12)]
    [InlineData("DE", "HB", "HH", 53.55, 8.58)]
    [InlineData("DE", "NW", "NI", 51.46, 7.01)]
    [InlineData("CA", "AB", "BC", 51.05, -114.07)]
    [InlineData("US", "ID", "MT", 44.97, -115.5)]
    [InlineData("IT", "MI", "TO", 45.46, 9.19)]
    [InlineData("FR", "974", "20R", -20.88, 55.45)]
    [InlineData("AU", "TAS", "VIC", -42.88, 147.33)]
    public void Extents_tell_regions_apart(string code, string inside, string outside, double lat, double lon)
    {
        var country = CountryList.Find(code)!;

        Assert.True(country.Holds(lat, lon));
        Assert.True(country.FindRegion(inside)!.Holds(lat, lon));
        Assert.False(country.FindRegion(outside)!.Holds(lat, lon));
        Assert.False(country.Holds(0, -25));
    }

    [Fact]
    public void Every_entry_is_whole_and_is_found_by_each_of_its_names()
    {
        Assert.Equal(250, CountryList.All.Count);
        Assert.All(CountryList.All, country =>
        {
            Assert.All([country.Code, country.Alpha3, .. country.Names], name => Assert.Same(country, CountryList.Find(name)));
            Assert.NotEmpty(country.Languages);
            AssertExtent(country.Boxes);
            Assert.All(country.Regions, region =>
            {
                Assert.Same(region, country.FindRegion(region.Code));
                string?[] codes = [region.Code, region.Parent];
                Assert.All(region.Names, name => Assert.Contains(country.FindRegion(name)!.Code, codes));
                Assert.True(region.Parent is null || country.FindRegion(region.Parent) is { Parent: null });
                AssertExtent(region.Boxes);
            });
        });
    }

    private static void AssertExtent(IReadOnlyList<Box> boxes)
    {
        Assert.NotEmpty(boxes);
        Assert.All(boxes, box => Assert.True(box.South < box.North && box.West < box.East));
    }
}
