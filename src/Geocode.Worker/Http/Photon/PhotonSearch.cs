using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Engine.Lookups;
using Geocode.Engine.Reference;
using Microsoft.AspNetCore.Http;

namespace Geocode.Worker.Http.Photon;

/// <summary>Photon's forward searches. Only what the engine itself calls a match is ever <c>matched</c>.</summary>
internal sealed record PhotonSearch((double Lat, double Lon)? Near, int Limit, Scope Scope)
{
    public PhotonSearch In(Geocoder geocoder) => this with
    {
        Scope = Scope.In(geocoder.Index) ?? throw PhotonQuery.Refusal(
            "countrycode", "cannot be honoured, because the reference does not say which country its towns are in"),
    };

    /// <summary>Photon has one route for finished and unfinished addresses, so the text is tried as both.</summary>
    public FeatureCollection Find(Geocoder geocoder, string text)
    {
        var result = Resolve(geocoder, new() { Text = text });
        var resolved = Judged(result);
        var completions = geocoder.Complete(text, Near, Limit, Scope);
        var completed = completions.Select(offer =>
            resolved.Find(known => IdentityOf(known.Candidate).Equals(IdentityOf(offer)))
            ?? new(offer, IsOnlyTown(offer) ? MatchStatus.Partial : MatchStatus.Uncertain));

        var isFinished = resolved is [var (best, status), ..] && !IsOnlyTown(best)
            && (status == MatchStatus.Matched || completions is not [var first, ..] || !BeginsAsTyped(first)
                || (Near is null && (first.Street, first.City) == (best.Street, best.City)));
        return Collect(isFinished ? resolved.Concat(completed) : completed.Concat(resolved));
    }

    public FeatureCollection Find(Geocoder geocoder, Address address) => Resolve(geocoder, address) switch
    {
        { Status: MatchStatus.Invalid } refusal => throw new BadHttpRequestException(refusal.Reason),
        var result => Collect(Judged(result)),
    };

    private static bool BeginsAsTyped(Candidate completion) => completion is
    {
        UnusedText: null, Components: { Street: not ComponentMatch.Corrected, Town: not ComponentMatch.Corrected },
    };

    private static bool IsOnlyTown(Candidate found) => found is { StreetId: null, Place: null };

    /// <summary>A chain may have two branches in one street, and two streets may meet twice.</summary>
    private static object IdentityOf(Candidate found) => (found.Place ?? found.CrossStreet) is { } name
        ? (name, found.Lat, found.Lon)
        : (found.StreetId, found.TownId, found.Number, found.Precision == Precision.Postcode ? found.Postcode : null);

    private GeocodeResult Resolve(Geocoder geocoder, Address address) =>
        geocoder.Resolve(address, Scope == Scope.Everything ? null : AddressLimits.Candidates);

    /// <summary>The verdict is about the best candidate alone, and stays with it when a filter takes it away.</summary>
    private List<Finding> Judged(GeocodeResult result)
    {
        var judged = result.Candidates
            .Select((candidate, rank) => new Finding(candidate, IsOnlyTown(candidate) ? MatchStatus.Partial
                : rank > 0 && result.Status == MatchStatus.Matched ? MatchStatus.Uncertain
                : result.Status))
            .Where(found => Scope.Admits(found.Candidate));
        return Near is var (lat, lon) && result.Status is MatchStatus.Ambiguous or MatchStatus.Partial
            ? [.. judged.OrderByDescending(found => found.Candidate.Rating)
                .ThenBy(found => Position.Of(lat, lon).KilometresTo(Position.Of(found.Candidate.Lat, found.Candidate.Lon)))]
            : [.. judged];
    }

    private FeatureCollection Collect(IEnumerable<Finding> all) => new(
        [.. all.DistinctBy(one => IdentityOf(one.Candidate)).Take(Limit).Select(one => Feature.Of(one.Candidate, one.Status))]);

    private sealed record Finding(Candidate Candidate, MatchStatus Status);
}
