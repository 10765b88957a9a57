namespace Geocode.Engine.Tests.Readings;

public sealed class DirectionTests
{
    private static readonly Geocoder Town = new Atlas().City("Westhaven")
        .Streets("East Harbor Street", "Mill Street", "West Mill Street", "Orchard Road", "Ridge Avenue Northwest", "Rue Haute")
        .Streets("Wilhelm-Busch-Straße", "Westliche Ringstraße").OtherStreets(100).Build();

    [Theory]
    [InlineData("14 W Harbor St")]
    [InlineData("14 W. Harbor St")]
    [InlineData("14 W Orchard Rd")]
    [InlineData("14 Ridge Ave NE")]
    public void A_short_direction_is_no_typo_and_no_letter_of_the_number(string street) =>
        Town.Ask($"{street}, Westhaven").IsNotMatched();

    [Theory]
    [InlineData("14 E Harbor St", "East Harbor Street 14")]
    [InlineData("14 E. Harbro St", "East Harbor Street 14")]
    [InlineData("14 W Mill St", "West Mill Street 14")]
    [InlineData("14W Mill St", "Mill Street 14w")]
    [InlineData("14 E Rue Haute", "Rue Haute 14e")]
    [InlineData("14 Ridge Ave NW", "Ridge Avenue Northwest 14")]
    [InlineData("W.-Busch-Straße 14", "Wilhelm-Busch-Straße 14")]
    [InlineData("W. Ringstraße 14", "Westliche Ringstraße 14")]
    public void A_letter_is_read_by_where_it_stands(string street, string place) =>
        Assert.Equal($"{place}, Westhaven", Town.Ask($"{street}, Westhaven").Places.FirstOrDefault());
}
