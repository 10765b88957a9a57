using Geocode.Contracts;

namespace Geocode.Engine.Tests.Verdicts;

public sealed class AmbiguityTests
{
    [Theory]
    [InlineData(2, "Hauptstraße|5||Rohrbach")]
    [InlineData(2, "Hauptsrtaße|5||Rorhbach")]
    [InlineData(12, "Hauptstraße|5||Rohrbach")]
    public void Namesakes_far_apart_are_ambiguous_and_all_listed(int towns, string fields) =>
        Namesakes(towns).InEveryForm(fields, answer =>
        {
            Assert.Equal(MatchStatus.Ambiguous, answer.Status);
            Assert.Equal(Enumerable.Range(1, towns), answer.Result.Candidates.Select(place => (int)place.TownId).Order());
            Assert.InRange(answer.Result.Candidates.Sum(place => place.Confidence), 0.5, 1.001);
        });

    [Fact]
    public void Asking_for_one_candidate_does_not_hide_the_ambiguity()
    {
        var answer = Namesakes(3).Ask("Hauptstraße 5, Rohrbach", maxCandidates: 1);

        Assert.Equal((MatchStatus.Ambiguous, 1), (answer.Status, answer.Result.Candidates.Count));
    }

    [Fact]
    public void A_town_alone_lists_its_namesakes() => Namesakes(3).InEveryForm(
        "|||Rohrbach", answer => Assert.Equal((MatchStatus.Partial, 3), (answer.Status, answer.Result.Candidates.Count)));

    [Fact]
    public void A_large_town_does_not_silently_beat_its_small_namesake() => new Atlas()
        .City("Rohrbach").Street("Hauptstraße").OtherStreets(400).City("Rohrbach").Street("Hauptstraße").Build()
        .InEveryForm("Hauptstraße|5||Rohrbach", answer => IsAmbiguous(answer, places: 2));

    [Fact]
    public void A_city_does_not_silently_beat_a_district_of_its_name() => new Atlas()
        .City("Rohrbach").Street("Hauptstraße").City("Eschenfurt").District("Rohrbach").Street("Hauptstraße").Build()
        .InEveryForm("Hauptstraße|5||Rohrbach", answer => IsAmbiguous(answer, places: 2));

    [Fact]
    public void A_street_that_only_one_namesake_has_settles_the_town() => new Atlas()
        .City("Rohrbach", "79215").OtherStreets(20).City("Rohrbach", "24860").Street("Gerberstraße").OtherStreets(20).Build()
        .Matches("Gerberstraße|5||Rohrbach", "Gerberstraße 5, 24860 Rohrbach");

    [Fact]
    public void Two_streets_of_one_name_far_apart_in_a_city_are_ambiguous() => new Atlas()
        .City("Eschenfurt").Street("Kirchweg").District("Nordend", km: 9).Street("Kirchweg").Build()
        .InEveryForm("Kirchweg|||Eschenfurt", answer =>
        {
            IsAmbiguous(answer, places: 2);
            Assert.Contains("district", answer.Result.Reason);
        });

    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    public void Pieces_of_one_street_that_lie_together_are_one_place(int pieces) => Enumerable.Range(0, pieces)
        .Aggregate(new Atlas().City("Eschenfurt"), (atlas, i) => atlas.Street("Lange Allee", $"361{i:00}", km: 0.8 * i)).Build()
        .InEveryForm("Lange Allee|||Eschenfurt", answer =>
            Assert.Equal((MatchStatus.Matched, 1), (answer.Status, answer.Result.Candidates.Count)));

    [Fact]
    public void A_typo_halfway_between_two_streets_is_not_matched() => new Atlas()
        .City("Eschenfurt").Streets("Hellmannstraße", "Hallmannstraße").OtherStreets(20).Build()
        .InEveryForm("Hollmannstraße|5||Eschenfurt", answer =>
        {
            answer.IsNotMatched();
            Assert.Equal(["Hallmannstraße 5, Eschenfurt", "Hellmannstraße 5, Eschenfurt"], answer.Places.Order());
        });

    [Fact]
    public void An_exact_name_beats_its_near_twin() => new Atlas()
        .City("Eschenfurt").Streets("Hellmannstraße", "Hallmannstraße").Build()
        .Matches("Hallmannstraße|5||Eschenfurt", "Hallmannstraße 5, Eschenfurt");

    [Fact]
    public void A_near_twin_is_not_matched_just_because_it_has_the_house_number() => new Atlas()
        .City("Eschenfurt").Street("Bekweg").House("40", 0).House("42", 20)
        .Street("Beekweg", km: 3).House("5", 0).OtherStreets(20).Build()
        .InEveryForm("Bekweg|5||Eschenfurt", answer =>
            Assert.False(answer is { Status: MatchStatus.Matched, Best.Street: "Beekweg" }));

    [Theory]
    [InlineData("Eschenfurt", "Rohrbach")]
    [InlineData("Rohrbach am Rain", "Nordend")]
    public void A_village_does_not_silently_answer_for_the_large_city_of_its_name(string city, string district) => new Atlas()
        .City("Rohrbach").OtherStreets(400).City(city).District(district).Street("Gerberstraße").OtherStreets(5).Build()
        .InEveryForm("Gerberstraße|5||Rohrbach", answer => answer.IsNotMatched());

    private static Geocoder Namesakes(int towns) => Enumerable.Range(0, towns)
        .Aggregate(new Atlas(), (atlas, i) => atlas.City("Rohrbach").Street("Hauptstraße").OtherStreets(10 + i)).Build();

    private static void IsAmbiguous(Answer answer, int places) =>
        Assert.Equal((MatchStatus.Ambiguous, places), (answer.Status, answer.Result.Candidates.Count));
}
