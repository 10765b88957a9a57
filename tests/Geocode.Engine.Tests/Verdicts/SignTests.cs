using System.Reflection;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Engine.Verdicts;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Engine.Tests.Verdicts;

public sealed class SignTests
{
    private static readonly Atlas Small = new Atlas()
        .City("Eschenfurt", "36124").Street("Gerberstraße").Houses("2", "4", "6", "8", "10", "12", "1788").OtherStreets(100);

    [Fact]
    public void The_weights_were_fitted_for_exactly_these_signs()
    {
        using var json = JsonDocument.Parse(typeof(Weights).Assembly.GetManifestResourceStream("Signs/weights.json")!);

        Assert.Equal(
            Sign.All.Select(sign => sign.Reason.Code).Prepend(Weights.BaseCode),
            json.RootElement.EnumerateObject().Select(weight => weight.Name));
        Assert.All(Sign.All.Zip(Weights.Fitted.OfSigns), pair =>
            Assert.True(pair.First.IsDoubt ? pair.Second <= 0 : pair.Second >= 0));
    }

    [Fact]
    public void Each_reason_has_a_code_of_its_own_that_the_manual_lists()
    {
        var others = typeof(Reasons).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => field.GetValue(null));
        string[] codes =
        [
            .. Sign.All.Select(sign => sign.Reason).Concat(Veto.All.Select(veto => veto.Reason)).Concat(others.OfType<Reason>())
                .Select(reason => reason.Code),
        ];
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "reasons.md"));

        Assert.Equal(codes, codes.Distinct());
        Assert.All(codes, code => Assert.Contains($"| `{code}` |", manual));
    }

    [Fact]
    public void A_stored_house_counts_and_a_rare_number_counts_more()
    {
        var atlas = new Atlas().City("Eschenfurt").Street("Gerberstraße").Houses("2", "4", "6", "8", "10", "12", "1788");
        var geocoder = Enumerable.Range(1, 100).Aggregate(atlas, (_, i) => atlas.Street($"Weg {i}").Houses("2", "4")).Build();
        double Confidence(string number) => geocoder.Ask($"Gebrestrase {number}, Eschenfurt").Best.Confidence;

        Assert.True(Confidence("1788") > Confidence("2"));
        Assert.True(Confidence("2") > Confidence("5"));
    }

    [Fact]
    public void The_least_confidence_of_a_match_is_a_setting()
    {
        const string Line = "Gebrerstrase, Eschenfrut";
        var confidence = Small.Build().Ask(Line).Best.Confidence;

        Assert.Equal(MatchStatus.Matched, Small.Build(new() { MinConfidence = confidence }).Ask(Line).Status);
        Assert.Equal(MatchStatus.Uncertain, Small.Build(new() { MinConfidence = confidence + 0.0001 }).Ask(Line).Status);
    }

    [Fact]
    public void A_complete_reference_must_have_the_house()
    {
        var complete = Small.Build(new() { CompleteHouses = true });

        Small.Build().Ask("Gerberstraße 5, Eschenfurt").IsMatched("Gerberstraße 5, 36124 Eschenfurt");
        complete.Ask("Gerberstraße 4, Eschenfurt").IsMatched("Gerberstraße 4, 36124 Eschenfurt");
        Assert.Equal("house-missing", complete.Ask("Gerberstraße 5, Eschenfurt").Result.ReasonCode);
        Assert.NotEqual(Small.Build().Version, complete.Version);
    }

    [Fact]
    public void A_name_that_goes_on_may_be_another_street() => Small.Build().Ask("Gerberstraße-Park, Eschenfurt").IsNotMatched();
}
