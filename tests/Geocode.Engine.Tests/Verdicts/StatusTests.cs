using Geocode.Contracts;

namespace Geocode.Engine.Tests.Verdicts;

public sealed class StatusTests
{
    private static readonly Geocoder Country = new Atlas()
        .City("Eschenfurt", "36124").Streets("Marktplatz", "Kastanienallee").OtherStreets(30)
        .District("Nordend", "36126").Street("Gerberstraße").House("12", 120)
        .City("Tannberg", "53229").Streets("Marktplatz", "Zinngießerstraße").OtherStreets(30).Build();

    [Theory]
    [InlineData("Kastanienallee|3||Eschenfurt", MatchStatus.Matched, "Street and town match")]
    [InlineData("Kastanienallee|3|36124|", MatchStatus.Matched, "Street and postcode match")]
    [InlineData("Kastnaienallee|3||Eschenfurt", MatchStatus.Matched, "correction")]
    [InlineData("Kastanienweg|3||Eschenfurt", MatchStatus.Uncertain, "type")]
    [InlineData("Kastanienallee|3||", MatchStatus.Uncertain, "No town")]
    [InlineData("Marktplatz|3||", MatchStatus.Ambiguous, "Several towns")]
    [InlineData("|||Eschenfurt", MatchStatus.Partial, "no street")]
    [InlineData("Zinngießerstraße|3||Eschenfurt", MatchStatus.Partial, "no such street")]
    [InlineData("Sonnenblumenweg|3||Eschenfurt", MatchStatus.Partial, "no street in it fits")]
    [InlineData("Sonnenblumenweg|3|36124|Quellhausen", MatchStatus.Partial, "postcode was found")]
    [InlineData("Marktplatz|3||Quellhausen", MatchStatus.Unmatched, "No town of this name")]
    [InlineData("Sonnenblumenweg|3||Quellhausen", MatchStatus.Unmatched, "Neither")]
    [InlineData("|||", MatchStatus.Invalid, "empty")]
    public void Each_status_comes_with_a_reason_for_a_clerk(string fields, MatchStatus status, string reason) =>
        Country.InEveryForm(fields, answer =>
        {
            Assert.Equal(status, answer.Status);
            Assert.Contains(reason, answer.Result.Reason);
            Assert.Equal(status >= MatchStatus.Partial, answer.Result.Candidates.Count > 0);
            Assert.All(answer.Result.Candidates, place => Assert.Equal(status > MatchStatus.Partial, place.StreetId is not null));
        });

    [Fact]
    public void A_candidate_is_spelled_as_the_reference_spells_it() => Country.InEveryForm("GERBERSTR.|12||eschenfurt", answer =>
    {
        var expected = new Candidate
        {
            StreetId = 33,
            TownId = 2,
            Street = "Gerberstraße",
            Number = "12",
            Postcode = "36126",
            District = "Nordend",
            City = "Eschenfurt",
            Lat = 50.0100719,
            Lon = 10,
            Precision = Precision.House,
            Rating = 1,
            Confidence = answer.Best.Confidence,
            Components = answer.Best.Components,
        };

        Assert.Equal([expected], answer.Result.Candidates);
        Assert.InRange(answer.Best.Confidence, 0.99, 1);
    });

    [Fact]
    public void A_partial_result_lies_at_the_towns_centre() => Country.InEveryForm("Sonnenblumenweg|3||Tannberg", answer =>
    {
        Assert.Equal((3, Precision.Town, 30_000), (answer.Best.TownId, answer.Best.Precision, Atlas.MetresNorth(answer.Best)));
        Assert.Matches("^Sonnenblumenweg,? 3$", answer.Best.UnusedText);
    });

    [Theory]
    [InlineData("Gerberstraße|12|36126|Eschenfurt", "Exact Exact Exact Exact")]
    [InlineData("Gerbrestraße|12b|36124|Eshcenfurt", "Corrected Replaced Replaced Corrected")]
    [InlineData("Gerberstraße|||Nordend", "Exact Absent Inferred Exact")]
    [InlineData("Kastanienweg|7|36124|", "Replaced Unverified Exact Inferred")]
    [InlineData("|||Tanberg", "Absent Absent Inferred Corrected")]
    public void The_components_say_what_became_of_street_number_postcode_and_town(string fields, string expected) =>
        Country.InEveryForm(fields, answer =>
        {
            var parts = answer.Best.Components;
            Assert.Equal(expected, $"{parts.Street} {parts.Number} {parts.Postcode} {parts.Town}");
        });

    [Fact]
    public void The_unused_text_keeps_the_users_spelling_and_order() => Assert.Equal(
        "MÜLLER GmbH, 2. Stock", Country.Ask("MÜLLER GmbH, Gerberstraße 12, 2. Stock, Eschenfurt").Best.UnusedText);

    [Fact]
    public void Confidence_falls_as_the_typos_grow()
    {
        string[] streets = ["Kastanienallee", "Kaspanienallee", "Kaspanionallee"];
        double[] confidence = [.. streets.Select(street => Country.Ask($"{street}, Eschenfurt").Best.Confidence)];

        Assert.Equal(confidence.OrderDescending(), confidence);
        Assert.True(confidence[0] > confidence[^1]);
    }

    [Fact]
    public void The_only_city_of_a_reference_need_not_be_named() =>
        new Atlas().City("Eschenfurt").Street("Gerberstraße").OtherStreets(30).Build()
            .Matches("Gerberstraße|12||", "Gerberstraße 12, Eschenfurt");

    [Theory]
    [InlineData("Gerberstraße|12||Quellhausen")]
    [InlineData("Gerberstraße|12|53229|Quellhausen")]
    [InlineData("Gerberstraße|12|53229|")]
    public void The_only_city_of_a_reference_does_not_answer_for_other_towns(string fields) =>
        new Atlas().City("Eschenfurt", "36124").Street("Gerberstraße").OtherStreets(30).Build()
            .InEveryForm(fields, answer => answer.IsNotMatched());
}
