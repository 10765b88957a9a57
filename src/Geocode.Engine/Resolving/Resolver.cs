using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Resolving;

/// <summary>Resolves one address at a time: as a street address, and failing that as a corner or a named place.</summary>
internal sealed class Resolver(SearchIndex index, Standard standard)
{
    private readonly Inquiry _street = new(index, standard);
    private readonly CornerResolver? _corners = index.Crossings is null ? null : new(index, standard);
    private readonly PlaceResolver? _places = index.Places is null ? null : new(index, standard);

    public GeocodeResult Resolve(Address? address, int? maxCandidates)
    {
        var refusal = maxCandidates < 1 || maxCandidates > AddressLimits.Candidates ? Reasons.BadMaxCandidates
            : address is null ? Reasons.Empty
            : IsTooLong(address) ? Reasons.TooLong
            : null;
        var result = refusal?.For(MatchStatus.Invalid) ?? _street.Ask(address!, maxCandidates);
        var better = result.Status == MatchStatus.Invalid
            ? null
            : _corners?.Resolve(address!, _street) ?? _places?.Resolve(address!, _street);
        var wanted =
            maxCandidates ?? (better?.Status == MatchStatus.Ambiguous ? AddressLimits.Candidates : Judge.UsualCandidates);
        return better is null ? result : better with { Candidates = [.. better.Candidates.Take(wanted)] };
    }

    public string Explain(Address? address)
    {
        var result = Resolve(address, null);
        var further = result.Candidates switch
        {
            [{ CrossStreet: not null }, ..] => _corners!.Explain(),
            [{ Place: not null }, ..] => _places!.Explain(),
            _ => "",
        };
        return (result.Status == MatchStatus.Invalid ? "" : _street.Explain() + further) + Explanation.Of(result);
    }

    private static bool IsTooLong(string? field) => field?.Length > AddressLimits.FieldLength;

    private static bool IsTooLong(Address address) => IsTooLong(address.Text) || IsTooLong(address.Street)
        || IsTooLong(address.Number) || IsTooLong(address.Postcode) || IsTooLong(address.Town)
        || IsTooLong(address.Street2) || IsTooLong(address.Region) || IsTooLong(address.Country);
}
