namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class OsmCrossingTests
{
    private readonly Map _map = Map.OfOneCity();

    [Fact]
    public void Streets_meet_where_they_share_a_node_and_not_under_a_bridge()
    {
        Road("Anger", (500, 500), (600, 500), (700, 500));
        Road("Anger", (700, 500), (900, 500));
        Road("Bach", (600, 400), (600, 500), (600, 600));
        Road("Damm", (800, 400), (800, 600));
        _map.Way("highway=service", (700, 500), (700, 600));

        Assert.Equal(["Anger & Bach (600, 500)"], Corners());
    }

    [Fact]
    public void Three_streets_at_one_node_are_three_pairs()
    {
        Road("Anger", (500, 500), (600, 500));
        Road("Bach", (600, 500), (700, 600));
        Road("Damm", (600, 500), (700, 400));

        Assert.Equal(["Anger & Bach (600, 500)", "Anger & Damm (600, 500)", "Bach & Damm (600, 500)"], Corners());
    }

    [Fact]
    public void Two_carriageways_are_one_corner_and_the_ends_of_a_crescent_are_two()
    {
        Road("Allee", (500, 500), (600, 500), (900, 500), (1200, 500));
        Road("Allee", (1200, 530), (600, 530), (500, 530));
        Road("Bach", (600, 400), (600, 500), (600, 530), (600, 600));
        Road("Bogen", (900, 500), (1050, 400), (1200, 500));

        Assert.Equal(["Allee & Bach (600, 515)", "Allee & Bogen (1200, 500)", "Allee & Bogen (900, 500)"], Corners());
    }

    [Theory]
    [InlineData(20, "", "Anger & Bach (1000, 1000)")]
    [InlineData(20, "|name=Anger", "Anger & Bach (1000, 1020)")]
    [InlineData(200, "", null)]
    public void Streets_meet_through_a_roundabout_unless_it_is_huge(int radius, string name, string? corner)
    {
        var (low, high) = (1000 - radius, 1000 + radius);
        _map.Way($"highway=primary|junction=roundabout{name}", (low, 1000), (1000, low), (high, 1000));
        _map.Way($"highway=primary|junction=roundabout{name}", (high, 1000), (1000, high), (low, 1000));
        Road("Anger", (high, 1000), (1500, 1000));
        Road("Bach", (1000, high), (1000, 1500));

        Assert.Equal(corner is null ? [] : [corner], Corners());
    }

    [Fact]
    public void A_corner_names_the_pieces_that_lie_there()
    {
        _map.Boundary(8, "name=Bedorf", 10_000, 0, 20_000, 10_000);
        Road("Landstraße", (9000, 500), (10_500, 500));
        Road("Bach", (10_500, 500), (10_500, 900));
        Road("Bach", (2000, 500), (2000, 900));

        var read = _map.Import();

        var crossing = Assert.Single(read.Crossings);
        var bedorf = read.Towns.Single(town => town.Name == "Bedorf").Id;
        Assert.Equal(
            read.Streets.Where(street => street.TownId == bedorf).Select(street => street.Id).Order(),
            [crossing.StreetId, crossing.OtherStreetId]);
    }

    private void Road(string name, params (double, double)[] points) => _map.Way($"highway=residential|name={name}", points);

    private string[] Corners()
    {
        var read = _map.Import();
        return
        [
            .. read.Crossings
                .Select(at => string.Join(" & ", new[] { at.StreetId, at.OtherStreetId }.Select(read.NameOf).Order())
                    + $" {Map.Metres(at.Lat, at.Lon)}")
                .Order(StringComparer.Ordinal),
        ];
    }
}
