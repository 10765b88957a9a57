using Geocode.Contracts;
using Geocode.Engine.Lookups;

namespace Geocode.Engine.Tests.Lookups;

public sealed class CompletionTests
{
    private static readonly Geocoder Country = new Atlas()
        .City("Frankfurt am Main", "60311").OtherStreets(60)
        .Streets("Hauptstraße", "Straße des 17. Juni", "Ernst-Thälmann-Platz")
        .Street("Römerberg").House("1", 0).House("2", 10).House("2a", 15).House("6", 50).House("20", 200).House("31", 300)
        .District("Höchst", "65929").Street("Bolongarostraße")
        .City("Berlin", "10178").OtherStreets(200).Streets("Rosa-Luxemburg-Straße", "Hauptstraße", "Frankfurter Allee")
        .Street("Lange Gasse", "10178").House("1", 0).Street("Lange Gasse", "10179", km: 0.2).House("15", 0).House("17", 20)
        .City("Kleindorf", "99999").Streets("Hauptstraße", "Abbey Road")
        .City("Liège", "4000", alias: ["Luik"]).Street("Rue Saint-Gilles", alias: ["Sint-Gillisstraat"])
        .Build();

    [Theory]
    [InlineData("Römerb", "Römerberg, Frankfurt am Main")]
    [InlineData("roemerb", "Römerberg, Frankfurt am Main")]
    [InlineData("frankfurt römerbr 2", "Römerberg 2, Frankfurt am Main")]
    [InlineData("2 Römerberg, Frankf", "Römerberg 2, Frankfurt am Main")]
    [InlineData("Frnakfurt Rmöerb", "Römerberg, Frankfurt am Main")]
    [InlineData("Ros Lux Str 22", "Rosa-Luxemburg-Straße 22, Berlin")]
    [InlineData("luxemburg rosa", "Rosa-Luxemburg-Straße, Berlin")]
    [InlineData("rosaluxem", "Rosa-Luxemburg-Straße, Berlin")]
    [InlineData("Ernst Thälm", "Ernst-Thälmann-Platz, Frankfurt am Main")]
    [InlineData("Haupt Str. Kleind", "Hauptstraße, Kleindorf")]
    [InlineData("Hauptstraße 5, 99", "Hauptstraße 5, Kleindorf")]
    [InlineData("60311 Haupts", "Hauptstraße, Frankfurt am Main")]
    [InlineData("Hauptstraße 5, 12345 Kleind", "Hauptstraße 5, Kleindorf")]
    [InlineData("Str des 17", "Straße des 17. Juni, Frankfurt am Main")]
    [InlineData("Abbey Rd, Kl", "Abbey Road, Kleindorf")]
    [InlineData("Bolomgarustra", "Bolongarostraße, Frankfurt am Main")]
    [InlineData("Frankfurt Höchst Bol", "Bolongarostraße, Frankfurt am Main")]
    [InlineData("luik sint-gillisst", "Rue Saint-Gilles, Liège")]
    [InlineData("Müller GmbH, Rosa-Luxemburg-Straße 3, Berlin", "Rosa-Luxemburg-Straße 3, Berlin")]
    [InlineData("Frankf", ", Frankfurt am Main")]
    [InlineData("9999", ", Kleindorf")]
    public void An_unfinished_text_is_completed(string text, string first) =>
        Assert.Equal(first, Lines(Country.Complete(text))[0]);

    [Fact]
    public void Of_namesakes_the_nearer_comes_first_and_without_a_position_the_larger()
    {
        var kleindorf = Country.Complete("Kleindorf")[0];

        Assert.Equal(["Berlin", "Frankfurt am Main", "Kleindorf"], Country.Complete("Hauptst").Select(found => found.City));
        Assert.Equal(
            ["Kleindorf", "Berlin", "Frankfurt am Main"],
            Country.Complete("Hauptst", (kleindorf.Lat, kleindorf.Lon)).Select(found => found.City));
    }

    [Theory]
    [InlineData("Römerberg", ",1,2,2a,6,20,31")]
    [InlineData("Römerberg 2", "2,2a,20")]
    [InlineData("Römerberg 2 Frankfurt", "2,2a")]
    [InlineData("Römerberg 3", "31,3")]
    [InlineData("Lange Gasse 1", "1,15,17")]
    public void A_clear_street_offers_its_stored_numbers(string text, string numbers) =>
        Assert.Equal(numbers, string.Join(',', Country.Complete(text).Select(found => found.Number)));

    [Fact]
    public void A_number_chooses_the_piece_and_is_a_house_only_if_it_is_stored()
    {
        var (stored, missing) = (Country.Complete("Lange Gasse 15")[0], Country.Complete("Römerberg 4")[0]);

        Assert.Equal(("10179", Precision.House), (stored.Postcode, stored.Precision));
        Assert.Equal((Precision.Interpolated, ComponentMatch.Unverified), (missing.Precision, missing.Components.Number));
    }

    [Fact]
    public void A_candidate_says_what_was_corrected_and_what_played_no_part()
    {
        var found = Country.Complete("Hauptstraße 5, 12345 Kliend")[0];

        Assert.Equal((ComponentMatch.Exact, ComponentMatch.Corrected), (found.Components.Street, found.Components.Town));
        Assert.Equal("12345", found.UnusedText);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ,.")]
    [InlineData("Qxzvw")]
    public void A_text_that_begins_nothing_gets_nothing(string text) => Assert.Empty(Country.Complete(text));

    [Fact]
    public void A_scope_narrows_the_search_before_the_limit_does()
    {
        var town = Country.Complete("Kleindorf")[0];
        var around = new Scope(Extent: new(town.Lon - 0.1, town.Lat - 0.1, town.Lon + 0.1, town.Lat + 0.1));

        Assert.Equal(["Hauptstraße, Kleindorf"], Lines(Country.Complete("Ha", null, 1, around)));
        Assert.Equal(["Frankfurter Allee, Berlin"], Lines(Country.Complete("Frankf", null, 1, new(Layers.Street))));
        Assert.Equal(["Römerberg 1, Frankfurt am Main"], Lines(Country.Complete("Römerb", null, 1, new(Layers.House))));
    }

    [Fact]
    public void A_vague_text_gets_the_streets_of_the_largest_or_the_nearest_city()
    {
        var atlas = new Atlas();
        for (var city = 0; city < 400; city++)
        {
            atlas.City($"Ort {city}", km: 5 * city).OtherStreets(city == 123 ? 101 : 100);
        }

        var (geocoder, far) = (atlas.Build(), atlas.TownRows[377]);

        Assert.Equal("Ort 123", geocoder.Complete("stra")[0].City);
        Assert.All(geocoder.Complete("s", (far.Lat, far.Lon)), found => Assert.Equal("Ort 377", found.City));
    }

    [Fact]
    public void No_text_fails_or_changes_the_next_answer()
    {
        string[] parts =
            ["Haupt", "str", "s", "a", "2", "2a", "17", "60311", "0", "-", ", ", " ", " ", ".", "ß", "東", "\0", "?", "½"];
        var (random, before) = (new Random(1), Country.Complete("frankfurt römerbr 2"));

        Parallel.ForEach(
            [.. Enumerable.Range(0, 3000).Select(_ => string.Concat(random.GetItems(parts, random.Next(40))))],
            text => Assert.InRange(Country.Complete(text, limit: 3).Count, 0, 3));

        Assert.Equal(before, Country.Complete("frankfurt römerbr 2"));
    }

    [Fact]
    public void The_tables_are_built_only_for_the_lookup_that_is_used()
    {
        var geocoder = new Atlas().City("Kleindorf").Street("Hauptstraße").Build();
        geocoder.Ask("Hauptstraße, Kleindorf");
        Assert.Equal((0, 0), geocoder.LookupBytes);

        geocoder.Complete("Haupt");

        Assert.True(geocoder.LookupBytes is (Completion: > 0, Reverse: 0));
    }

    private static string[] Lines(IEnumerable<Candidate> candidates) =>
        [.. candidates.Select(found => $"{$"{found.Street} {found.Number}".Trim()}, {found.City}")];
}
