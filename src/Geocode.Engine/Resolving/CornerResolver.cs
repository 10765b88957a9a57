using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Text;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Resolving;

/// <summary>Reads an address as two streets, searches each without the other, and looks where they meet.</summary>
internal sealed class CornerResolver(SearchIndex index, Standard standard)
{
    /// <summary>
    /// How likely a corner is named, against two streets that meet: if they do not, and if the reference lacks one.
    /// </summary>
    private const double NotMeeting = 0.003, StreetMissing = 0.1;

    private const int MostJoints = 3;

    private readonly Inquiry _first = new(index, standard), _second = new(index, standard);

    /// <summary>Null if the address is no corner.</summary>
    /// <param name="address">The address.</param>
    /// <param name="whole">Its search as one street.</param>
    public GeocodeResult? Resolve(Address address, Inquiry whole)
    {
        var (query, tried, readsLikeOne) = (whole.Query, 0, false);
        var name = whole.OffersAStreet && !whole[0].Street.Has(Differences.Words) ? whole[0].Reading.Street!.Tokens : default;
        for (var at = 1; at < query.Count && tried < MostJoints; at++)
        {
            var end = Math.Max(at, query.EndOfEntry(at, WordKind.Corner));
            var (left, right) = (TokenSet.Range(query.StartOfPart(at - 1), at), TokenSet.Range(end, query.EndOfPart(end)));
            if ((end == at && !query.Tokens[at].Follows(Separator.And | Separator.Slash)) || end == query.Count
                || (left - query.Numbers).IsEmpty || (name.Has(at - 1) && name.Has(end) && !IsMangled(whole)))
            {
                continue;
            }

            tried++;
            var opening = TokenSet.Range(left.First, Math.Max(left.First, query.EndOfEntry(left.First, WordKind.Corner)));
            var joint = opening | TokenSet.Range(at, end);
            TokenSet First(TokenSet other) =>
                Find(_first, address, query, joint | other) is var street && street.End == at ? street : default;
            TokenSet Second(TokenSet other) =>
                Find(_second, address, query, joint | other) is var street && street.First == end ? street : default;

            // Without commas the town is in one of the two parts, and only the search of that part tells where its street ends.
            if ((Second(left) is { IsEmpty: false } second && !First(second).IsEmpty)
                || (First(right) is { IsEmpty: false } first && !Second(first).IsEmpty))
            {
                return Decide();
            }

            readsLikeOne |= (name.End == at && query.HasAStreetType(right)) || (name.First == end && query.HasAStreetType(left));
            at = end;
        }

        return readsLikeOne && whole.Result.Status == MatchStatus.Matched && whole[0].Reading.Number.IsEmpty
            ? Reasons.NoCorner.For(MatchStatus.Uncertain, whole.Result.Candidates)
            : null;
    }

    public string Explain() => $"The first street of the corner\n{_first.Explain()}Its second street\n{_second.Explain()}";

    // "Main St & 5" is no typo for "Main Street".
    private static bool IsMangled(Inquiry whole) => whole.Result.Status != MatchStatus.Matched && !whole[0].Street.IsExact;

    /// <summary>Returns the tokens of the street that is left; none if there is no street, or if it has a house number.</summary>
    private static TokenSet Find(Inquiry side, Address address, Query query, TokenSet dropped)
    {
        side.Ask(query.With(query.All - dropped, address));
        return side.OffersAStreet && side[0].Reading.Number.IsEmpty
            ? (query.All - dropped).Pick(side[0].Reading.Street!.Tokens)
            : default;
    }

    private GeocodeResult Decide()
    {
        IReadOnlyList<Candidate> firsts = _first.Result.Candidates, seconds = _second.Result.Candidates;
        var corners = new List<(double Weight, Candidate First, Corner Corner)>();
        var total = StreetMissing;
        foreach (var (i, first) in firsts.Index())
        {
            foreach (var (j, second) in seconds.Index())
            {
                var (both, found) =
                    (first.Confidence * second.Confidence, index.Crossings!.Between(_first[i].Piece, _second[j].Piece));
                corners.AddRange(found.Select(corner => (both / found.Count, first, corner)));
                total += both * ((found.Count == 0 ? NotMeeting : 1) - StreetMissing);
            }
        }

        Candidate[] candidates =
            [.. corners.OrderByDescending(found => found.Weight)
                .Select(found => Describe(found.First, found.Corner, found.Weight / total))];
        var weaker = firsts[0].Confidence < seconds[0].Confidence ? _first.Result : _second.Result;
        return candidates switch
        {
            [] => Reasons.NoCorner.For(
                MatchStatus.Uncertain, [.. firsts.Select(first => first with { Confidence = first.Confidence / 2 })]),
            _ when (_first.Judge.Veto ?? _second.Judge.Veto) is { } veto => veto.For(MatchStatus.Uncertain, candidates),
            [var best, ..] when best.Confidence >= standard.MinConfidence => Reasons.Corner.For(MatchStatus.Matched, candidates),
            [var best, var next, ..] when next.Confidence * Math.Exp(Costs.Tie) >= best.Confidence =>
                Reasons.SeveralCorners.For(MatchStatus.Ambiguous, candidates),
            _ when weaker.Status == MatchStatus.Uncertain => weaker with { Candidates = candidates },
            _ => Reasons.CloseSecond.For(MatchStatus.Uncertain, candidates),
        };
    }

    private Candidate Describe(Candidate first, Corner corner, double confidence)
    {
        var piece = index.Streets[corner.Piece];
        var postcode = index.Postcodes.Print(piece.Postcode);
        var isOther = postcode != first.Postcode && first.Components.Postcode is ComponentMatch.Exact or ComponentMatch.Corrected;
        return first with
        {
            StreetId = index.Streets.IdOf(corner.Piece),
            TownId = index.Towns[piece.Town].Id,
            CrossStreet = index.Streets.NameOf(corner.OtherPiece),
            Postcode = postcode,
            District = index.Towns.IsCity(piece.Town) ? null : index.Towns.NameOf(piece.Town),
            Lat = corner.Position.Lat,
            Lon = corner.Position.Lon,
            Confidence = Math.Round(confidence, CandidateWriter.Digits),
            Components = isOther ? first.Components with { Postcode = ComponentMatch.Replaced } : first.Components,
        };
    }
}
