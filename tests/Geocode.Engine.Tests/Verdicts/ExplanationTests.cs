namespace Geocode.Engine.Tests.Verdicts;

public sealed class ExplanationTests
{
    private static readonly Geocoder Country = new Atlas()
        .City("Eschenfurt", "36124").Street("Gerberstraße").OtherStreets(20).City("Tannberg").Street("Uferweg").Build();

    [Fact]
    public void An_explanation_shows_the_readings_and_the_candidates_with_their_ratings()
    {
        var answer = Country.Ask("Muster GmbH, Gerbrestraße 12, 36124 Eschenfurt");
        var explanation = Country.Explain(answer.Address);

        Assert.Contains("""
            street "gerbrestraße", number "12", postcode "36124", town "eschenfurt", unused "muster gmbh"
            """, explanation);
        Assert.Contains(FormattableString.Invariant($"36124 Eschenfurt: rating {answer.Best.Rating:F2}"), explanation);
    }

    [Fact]
    public void An_explanation_names_the_rival_that_won() =>
        Assert.Contains("a street of other towns in a known town", Country.Explain(new() { Text = "Uferweg, Eschenfurt" }));

    [Theory]
    [InlineData("Gerberstraße 12, Eschenfurt", "matched")]
    [InlineData("Uferweg, Eschenfurt", "partial")]
    [InlineData("Quellhausen", "unmatched")]
    [InlineData("", "invalid")]
    public void An_explanation_ends_with_the_verdict_and_its_reason(string line, string status)
    {
        var answer = Country.Ask(line);

        Assert.EndsWith($"Verdict: {status}. {answer.Result.Reason}\n", Country.Explain(answer.Address));
    }
}
