using Geocode.Contracts;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Tests.Review;

public sealed class WrittenAddressTests
{
    [Theory]
    [InlineData("Hauptstr. 5, Wolfen", "5|Hauptstr.|Wolfen")]
    [InlineData("Hauptstr.12 a, 06766 Wolfen", "12 a|Hauptstr.|Wolfen")]
    [InlineData("Hauptstr. 7-9 06766 Wolfen", "7-9|Hauptstr.|Wolfen")]
    [InlineData("06766 Wolfen, Hauptstr. 5", "5|Hauptstr.|Wolfen")]
    [InlineData("Straße des 17. Juni 135, Berlin", "135|Straße des 17. Juni|Berlin")]
    [InlineData("12 N 5th Avenue, Springfield", "12|N 5th Avenue|Springfield")]
    [InlineData("Rue du 8 Mai, Beauclair", "|Rue du 8 Mai|Beauclair")]
    [InlineData("12 Main St, Apt 4, Springfield", "|12 Main St|Springfield")]
    public void A_line_gives_up_its_number_only_where_that_is_clear(string line, string parts)
    {
        var written = WrittenAddress.Of(Row(new() { Text = line }));

        Assert.Equal(parts, $"{written.Number}|{written.Street}|{written.Town}");
    }

    [Theory]
    [InlineData("Hauptstr. 5", "HAUPTSTR 17b", true)]
    [InlineData("3, Rue du Port", "18 rue du Port", true)]
    [InlineData("12 N Main St", "12 S Main St", false)]
    [InlineData("214 57th St", "214 58th St", false)]
    [InlineData("Rue du 8 Mai", "Rue du 1 Mai", false)]
    [InlineData("Straße 12 4", "Straße 13 4", false)]
    public void Neighbours_are_a_group_and_numbered_streets_are_not(string one, string other, bool together) =>
        Assert.Equal(together, GroupOf(new() { Street = one }) == GroupOf(new() { Street = other }));

    [Fact]
    public void Another_town_or_postcode_is_another_group()
    {
        var address = new Address { Street = "Hauptstr.", Number = "1", Town = "Wolfen" };
        Address[] all =
            [address, address with { Number = "2" }, address with { Town = "Wolfach" }, address with { Postcode = "1" }];

        Assert.Equal(3, all.DistinctBy(GroupOf).Count());
    }

    private static RowResult Row(Address address) => new("1", address, new(MatchStatus.Partial, ""), WriteBack.None, default);

    private static string GroupOf(Address address) => OpenRows.GroupOf(Row(address), WrittenAddress.Of(Row(address)));
}
