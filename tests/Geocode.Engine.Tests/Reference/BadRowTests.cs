using Geocode.Contracts;

namespace Geocode.Engine.Tests.Reference;

public sealed class BadRowTests
{
    private static readonly Town Town = new(1, "Eschenfurt", 50, 10);
    private static readonly Street Street = new(10, 1, "Gerberstraße", 50, 10);

    private readonly GeocoderBuilder _builder = new();

    public BadRowTests()
    {
        _builder.Add(Town);
        _builder.Add(Street);
    }

    [Theory]
    [InlineData(95, 10)]
    [InlineData(50, -181)]
    [InlineData(double.NaN, 10)]
    [InlineData(50, double.PositiveInfinity)]
    public void A_position_that_is_not_on_Earth_is_refused(double lat, double lon)
    {
        IsRefused("Town 2 .*not on Earth", () => _builder.Add(new Town(2, "Tannberg", lat, lon)));
        IsRefused("Street 11 .*not on Earth", () => _builder.Add(new Street(11, 1, "Uferweg", lat, lon)));
        IsRefused("house of street 10 .*not on Earth", () => _builder.Add(new House(10, "3", lat, lon)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData(" \t")]
    public void A_row_without_a_name_is_refused(string? name)
    {
        IsRefused("Town 2 has no name", () => _builder.Add(new Town(2, name!, 50, 10)));
        IsRefused("Street 11 has no name", () => _builder.Add(new Street(11, 1, name!, 50, 10)));
    }

    [Fact]
    public void A_town_id_used_twice_is_refused() => IsRefused("town id 1 is used twice", () => _builder.Add(Town));

    [Fact]
    public void A_street_id_used_twice_is_refused() => IsRefused("street id 10 is used twice", () => _builder.Add(Street));

    [Fact]
    public void A_street_in_an_unknown_town_is_refused() =>
        IsRefused("11 .* 7, which does not exist", () => _builder.Add(Street with { Id = 11, TownId = 7 }));

    [Fact]
    public void A_house_on_an_unknown_street_is_refused() =>
        IsRefused("street 77, which does not exist", () => _builder.Add(new House(77, "3", 50, 10)));

    [Fact]
    public void A_district_of_an_unknown_city_is_refused() =>
        IsRefused("Town 2 .* 7, which does not exist", () => _builder.Add(Town with { Id = 2, CityId = 7 }));

    [Fact]
    public void Districts_of_each_other_are_refused() => IsRefused("district of its own district", () =>
    {
        _builder.Add(Town with { Id = 2, CityId = 3 });
        _builder.Add(Town with { Id = 3, CityId = 2 });
    });

    [Fact]
    public void A_builder_builds_once()
    {
        _builder.Build();

        Assert.Throws<InvalidOperationException>(_builder.Build);
        Assert.Throws<InvalidOperationException>(() => _builder.Add(Town));
    }

    [Fact]
    public void An_empty_reference_matches_nothing()
    {
        var geocoder = new GeocoderBuilder().Build();

        geocoder.InEveryForm("Gerberstraße|12|36124|Eschenfurt", answer => answer.HasNoStreet(MatchStatus.Unmatched));
        Assert.Empty(geocoder.Suggest("Esch"));
    }

    [Fact]
    public void Ids_may_be_any_64_bit_numbers()
    {
        _builder.Add(new Town(long.MinValue, "Tannberg", 51, 10));
        _builder.Add(new Street(long.MaxValue, long.MinValue, "Uferweg", 51, 10));
        _builder.Add(new House(long.MaxValue, "3", 51, 10));

        var best = _builder.Build().Ask("Uferweg 3, Tannberg").Best;

        Assert.Equal((long.MaxValue, long.MinValue, Precision.House), (best.StreetId, best.TownId, best.Precision));
    }

    [Theory]
    [InlineData("-", 1)]
    [InlineData("🏠", 1)]
    [InlineData("\0\uFFFD", 1)]
    [InlineData("7", 1)]
    [InlineData("99999999999", 1)]
    [InlineData("a", 5000)]
    [InlineData("lang ", 300)]
    [InlineData("str. ", 40)]
    [InlineData("ß", 200)]
    [InlineData("齉", 200)]
    public void An_odd_name_number_or_postcode_does_not_harm_the_other_rows(string part, int times)
    {
        var odd = string.Concat(Enumerable.Repeat(part, times));
        _builder.Add(new Town(2, odd, 51, 10) { AltNames = [odd, ""] });
        _builder.Add(new Street(11, 1, odd, 50, 10) { Postcode = odd, AltNames = [odd, ""] });
        _builder.Add(new House(10, odd, 50, 10));

        _builder.Build().Matches("Gerbrestraße|12||Eschenfurt", "Gerberstraße 12, Eschenfurt");
    }

    private void IsRefused(string message, Action add) => Assert.Matches(message, Assert.Throws<InvalidDataException>(() =>
    {
        add();
        _builder.Build();
    }).Message);
}
