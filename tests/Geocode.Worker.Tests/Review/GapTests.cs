using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Tests.Files;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Tests.Review;

public sealed class GapTests
{
    [Theory]
    [InlineData("Speicherstraße", "Frankfurt am Main", true)]
    [InlineData("Römerweg", "Frankfurt am Main", true)]
    [InlineData("Am Marienplatz", "München", true)]
    [InlineData("Römerberg", "Frankfurt am Main, Bayern", false)]
    [InlineData("Postfach", "Hamburg", false)]
    public void A_row_speaks_for_a_gap_if_its_town_has_no_street_of_that_name(string street, string town, bool speaks)
    {
        var address = new Address { Street = street, Number = "3", Town = town };
        var row = new RowResult("1", address, KeptResult.Of(SampleResolver.Geocoder.Resolve(address)), WriteBack.None, default);

        Assert.Equal(speaks, Gap.IdOf(row, WrittenAddress.Of(row)) is not null);
    }

    [Fact]
    public void The_codes_that_it_goes_by_exist()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/reasons.md"));

        Assert.All(Gap.OtherName, code => Assert.Contains($"| `{code}` |", manual));
    }
}
