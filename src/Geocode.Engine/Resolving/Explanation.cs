using System.Globalization;
using System.Text;
using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Text;
using Geocode.Engine.Verdicts;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Engine.Resolving;

/// <summary>Tells a person how a search came to its verdict.</summary>
internal sealed class Explanation(SearchIndex index, Pipeline search, Judge judge, Weights weights)
{
    private const int MostLines = 8;

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    public static string Of(GeocodeResult result) => $"Verdict: {result.Status.ToString().ToLowerInvariant()}. {result.Reason}\n";

    public string OfSearch()
    {
        var text = new StringBuilder("Costs are in nats: each 2.3 more makes an explanation ten times less likely.\n");
        text.Append("\nReadings\n");
        foreach (ref readonly var reading in search.Finder.Readings[..Math.Min(MostLines, search.Finder.Readings.Length)])
        {
            text.Append(Plain, $"{reading.Cost,7:F1}  {Describe(reading)}\n");
        }

        text.Append("\nCandidates\n").Append(judge.Ranking.Contenders.IsEmpty ? "         none\n" : "");
        foreach (ref readonly var contender in judge.Ranking.Contenders[..Math.Min(MostLines, judge.Ranking.Contenders.Length)])
        {
            ref readonly var match = ref search.Matches.All[contender.Match];
            var (town, postcode) = (index.Towns.NameOf(index.Streets[match.Piece].Town), index.Streets[match.Piece].Postcode);
            var rest = contender.Cost - match.Reading.Cost - match.Street.Cost - match.Town.Fit.Cost;
            var postcodeAndTown = $"{index.Postcodes.Print(postcode)} {town}".Trim();
            text.Append(Plain, $"{contender.Cost,7:F1}  {index.Streets.NameOf(match.Piece)}, {postcodeAndTown}")
                .Append(Plain, $": rating {judge.Rate(contender):F2}")
                .Append(Plain, $"; reading {match.Reading.Cost:F1} + street {match.Street.Cost:F1}")
                .Append(
                    Plain, $" + town {match.Town.Fit.Cost:F1} + district, region, postcode and house {Math.Max(0, rest):F1}\n");
        }

        text.Append("\nThe rival: the address is not in the reference\n").Append(Describe(search.Rival)).Append("\n\n");
        return text.Append(judge.Ranking.Contenders.IsEmpty ? "" : OfSigns()).ToString();
    }

    private string OfSigns()
    {
        var text = new StringBuilder("Signs, in log odds that the first candidate is in the reference at all\n");
        text.Append(Plain, $"{weights.Base,7:F1}  {Weights.BaseCode}\n");
        foreach (var (i, sign) in Sign.All.Index().Where(sign => judge.Strengths[sign.Index] != 0))
        {
            var (strength, weight) = (judge.Strengths[i], weights.OfSigns[i]);
            text.Append(Plain, $"{strength * weight,7:+0.0;-0.0}  {sign.Reason.Code} ({strength:0.#} times {weight:0.##}): ")
                .Append(Plain, $"{sign.Reason.Sentence}\n");
        }

        text.Append(Plain, $"{weights.LogOdds(judge.Strengths),7:F1}  in all\n");
        return text.Append(judge.Veto is { } veto ? $"   veto  {veto.Code}: {veto.Sentence}\n\n" : "\n").ToString();
    }

    private string Describe(in Rival rival)
    {
        if (rival.Cost >= Rating.Costs.Impossible / 2)
        {
            return "         none";
        }

        var street = rival.Reading.Street is null ? "no street" : rival.KnowsStreet ? "a street of other towns" : "a new street";
        var town = rival.KnowsTown ? "a known town" : "an unknown town";
        return string.Create(Plain, $"{rival.Cost,7:F1}  {street} in {town}: {Describe(rival.Reading)}");
    }

    private string Describe(in Reading reading)
    {
        var names =
            (reading.Street?.Tokens ?? default) | (reading.Town?.Tokens ?? default) | (reading.Postcode?.Tokens ?? default);
        (string Role, TokenSet Tokens)[] parts =
        [
            ("street", reading.Street?.Tokens ?? default),
            ("number", reading.Number),
            ("postcode", reading.Postcode?.Tokens ?? default),
            ("town", reading.Town?.Tokens ?? default),
            ("area", search.Query.All - reading.Rest - names),
            ("unused", reading.Unused),
        ];
        var present = parts.Where(part => !part.Tokens.IsEmpty);
        return string.Join(", ", present.Select(part => $"{part.Role} \"{Folded(part.Tokens)}\""));
    }

    // The folded symbols, which show what was compared and cannot upset a terminal.
    private string Folded(TokenSet tokens)
    {
        var members = Enumerable.Range(0, search.Query.Count).Where(tokens.Has);
        return string.Join(' ', members.Select(token => Symbol.Print(search.Query.Tokens.Symbols(token))));
    }
}
