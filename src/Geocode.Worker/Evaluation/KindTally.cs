using Geocode.Contracts;

namespace Geocode.Worker.Evaluation;

/// <summary>The outcomes of all everyday queries of one kind. The property names are those of the JSON.</summary>
/// <param name="Kind">The kind's label.</param>
/// <param name="Count">How many addresses were asked, each in both forms.</param>
/// <param name="Exists">Whether they have a right street.</param>
/// <param name="Fields">The outcomes in separate fields.</param>
/// <param name="Text">The outcomes in one line.</param>
internal sealed record KindTally(string Kind, int Count, bool Exists, KindTally.Outcomes Fields, KindTally.Outcomes Text)
{
    public static List<KindTally> Of(IEnumerable<EverydayQuery> queries, Func<Address, GeocodeResult> resolve) =>
    [
        .. queries.GroupBy(query => query.Kind).Select(kind => new KindTally(
            kind.Key.Label(),
            kind.Count(),
            kind.First().Expected.Length > 0,
            Outcomes.Of(kind, query => resolve(query.Fields)),
            Outcomes.Of(kind, query => resolve(query.Line)))),
    ];

    /// <param name="Found">Results whose best candidate is right.</param>
    /// <param name="Accepted">Results that are <c>matched</c> and right.</param>
    /// <param name="Wrong">Results that are <c>matched</c> and not right.</param>
    internal sealed record Outcomes(int Found, int Accepted, int Wrong)
    {
        public static Outcomes Of(IEnumerable<EverydayQuery> queries, Func<EverydayQuery, GeocodeResult> resolve)
        {
            var all = (
                from query in queries
                let result = resolve(query)
                select (Right: result.Candidates is [var best, ..] && query.IsRight(best), result.Status)).ToList();
            return new(
                all.Count(one => one.Right),
                all.Count(one => one is (true, MatchStatus.Matched)),
                all.Count(one => one is (false, MatchStatus.Matched)));
        }
    }
}
