using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>Finds a town where no boundary does: by the name that an address gives, or by what lies nearest.</summary>
internal sealed class TownHints
{
    /// <summary>An address vouches for its surroundings as much as the centre of a village does.</summary>
    private const double AddressRadiusMetres = 1200;

    private const double FarthestMetres = 10_000;
    private const int FarthestRadii = 4;

    private readonly ILookup<string, (Mention Mention, Settlement Town)> _byName;
    private readonly Lazy<Dictionary<string, NearbyIndex<Settlement>>> _byPostcode;
    private readonly Lazy<List<(double Radius, NearbyIndex<Settlement> Index)>> _byRadius;

    /// <param name="mentions">The towns that addresses name.</param>
    /// <param name="centers">Centres of towns, each with the radius that such a town usually has.</param>
    public TownHints(
        IReadOnlyList<(Mention Mention, Settlement Town)> mentions,
        IReadOnlyList<(GeoPoint Point, double Radius, Settlement Town)> centers)
    {
        _byName = mentions.ToLookup(named => named.Mention.Key);

        // Where every address names its town, the indices are never needed.
        var addresses = mentions.SelectMany(named => named.Mention.Points.Select(at => (at.Point, at.Postcode, named.Town)));
        _byPostcode = new(() => addresses.Where(address => address.Postcode is not null)
            .GroupBy(address => address.Postcode!, address => (address.Point, address.Town))
            .ToDictionary(postcode => postcode.Key, postcode => new NearbyIndex<Settlement>(postcode)));
        _byRadius = new(() =>
        [
            .. centers.Concat(addresses.Select(address => (address.Point, Radius: AddressRadiusMetres, address.Town)))
                .GroupBy(hint => hint.Radius, hint => (hint.Point, hint.Town))
                .OrderBy(size => size.Key)
                .Select(size => (size.Key, new NearbyIndex<Settlement>(size))),
        ]);
    }

    /// <summary>The town of that name in that territory, and of namesakes the nearest.</summary>
    public Func<GeoPoint, Settlement?> Named(Territory territory, string? name) =>
        (name is null ? [] : _byName[Mention.KeyOf(territory.Region, name)])
        .Where(named => named.Mention.HasAddressesIn(territory)).ToArray() switch
        {
            [] => _ => null,
            [var only] => _ => only.Town,
            var several => point => several.MinBy(named => point.MetresTo(named.Mention.Center)).Town,
        };

    /// <summary>The town of the nearest address with that postcode; else of the nearest hint, measured in its radius.</summary>
    public Settlement? Near(GeoPoint point, string? postcode)
    {
        if (postcode is not null && _byPostcode.Value.GetValueOrDefault(postcode)?.Nearest(point, FarthestMetres) is { } same)
        {
            return same.Value;
        }

        (Settlement? Town, double Radii) best = (null, double.PositiveInfinity);
        foreach (var (radius, index) in _byRadius.Value)
        {
            var reach = Math.Min(best.Radii * radius, Math.Max(FarthestMetres, FarthestRadii * radius));
            if (index.Nearest(point, reach) is var (town, metres))
            {
                best = (town, metres / radius);
            }
        }

        return best.Town;
    }
}
