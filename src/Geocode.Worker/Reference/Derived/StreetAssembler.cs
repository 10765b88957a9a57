using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>Merges the spots that share a street name into streets, and cuts those by town and postcode.</summary>
internal sealed class StreetAssembler(ITownFinder towns, Counts skipped)
{
    // Gaps of 300 m never part a street at temperate latitudes, and gaps of 1.6 km always do.
    private const double GapDegrees = 0.005;
    private const double PostcodeReachMetres = 5000;

    /// <summary>Older streets come first, so that a new namesake does not take their ids.</summary>
    public IEnumerable<StreetPiece> Assemble(List<(SpotLabel Label, List<Spot> Spots)> namesakes) =>
        from street in Clusters.Of(Locate(namesakes), found => found.Spot.Point, GapDegrees)
        orderby street.Min(found => found.Spot.Road), street.Count descending, street.Min(found => found.Spot.Point)
        from inCity in street.GroupBy(found => found.Town.City ?? found.Town).OrderBy(city => city.Key.Id)
        from piece in Cut([.. inCity], inCity.Key, street)
        select piece;

    /// <summary>A spot without a postcode takes that of the nearest one on its street.</summary>
    private static Func<Located, string?> Postcodes(List<Located> street)
    {
        var known = street.FindAll(found => found.Postcode is not null);
        if (known.Count == 0)
        {
            return found => found.Town.Postcode;
        }

        if (known.Count == street.Count || known.TrueForAll(found => found.Postcode == known[0].Postcode))
        {
            return found => found.Postcode ?? known[0].Postcode;
        }

        var nearby = new NearbyIndex<string?>(
            known.OrderBy(found => found.Postcode, StringComparer.Ordinal).Select(found => (found.Spot.Point, found.Postcode)));
        return found => found.Postcode ?? nearby.Nearest(found.Spot.Point, PostcodeReachMetres)?.Value ?? found.Town.Postcode;
    }

    private static GeoPoint PointOf(IEnumerable<Located> piece, List<Located> street)
    {
        var ownRoad = Road(piece);
        var middle = GeoPoint.Middle(ownRoad is [] ? piece.Select(found => found.Spot.Point) : ownRoad);
        return ownRoad is [] && Road(street) is [_, ..] road ? middle.Nearest(road) : middle;

        static GeoPoint[] Road(IEnumerable<Located> spots) =>
            [.. spots.Where(found => found.Spot.IsOnRoad).Select(found => found.Spot.Point)];
    }

    private IEnumerable<Located> Locate(List<(SpotLabel Label, List<Spot> Spots)> namesakes)
    {
        foreach (var (label, spots) in namesakes)
        {
            var townAt = towns.For(label);
            var lostRoads = new HashSet<long>();
            foreach (var spot in spots)
            {
                if (townAt(spot.Point) is { } town)
                {
                    yield return new(label, spot, town, label.Postcode ?? towns.PostcodeAt(spot.Point));
                }
                else if (!spot.IsOnRoad || lostRoads.Add(spot.Road))
                {
                    skipped.Add(spot.IsOnRoad ? "roads far from any town" : "addresses far from any town");
                }
            }
        }
    }

    private IEnumerable<StreetPiece> Cut(List<Located> inCity, Settlement city, List<Located> street)
    {
        var onRoad = inCity.FindAll(found => found.Spot.IsOnRoad);
        var name = Names.Commonest((onRoad is [] ? inCity : onRoad).Select(found => found.Label.Street));
        var altNames = Names.Others(name, inCity.Select(found => found.Label.AltNames).Distinct()
            .SelectMany(names => names?.Split(SpotLabel.NameSeparator) ?? []));
        var postcodeOf = Postcodes(inCity);
        var pieces = inCity.GroupBy(found => (found.Town, Postcode: postcodeOf(found)))
            .OrderByDescending(piece => piece.Count())
            .ThenBy(piece => piece.Key.Town.Id)
            .ThenBy(piece => piece.Key.Postcode, StringComparer.Ordinal);

        // The largest piece is known by city and name alone, so it keeps its id when it gains a postcode or a district.
        var identity = FormattableString.Invariant($"{city.Id} {Names.Key(name)}");
        return pieces.Select((piece, rank) => new StreetPiece(
            rank == 0 ? identity : FormattableString.Invariant($"{identity} {piece.Key.Town.Id} {piece.Key.Postcode}"),
            piece.Key.Town,
            name,
            PointOf(piece, street))
        {
            AltNames = altNames,
            Postcode = piece.Key.Postcode,
            Houses = Houses(piece),
        });
    }

    /// <summary>A building, its entrances, shops and flats often all carry the address. The one in the middle is kept.</summary>
    private (string, GeoPoint)[] Houses(IEnumerable<Located> piece)
    {
        var numbers = piece.Select(found => found.Spot).Where(spot => spot.Number is not null)
            .GroupBy(spot => spot.Number!.Replace(" ", "", StringComparison.Ordinal), StringComparer.OrdinalIgnoreCase)
            .OrderBy(number => number.Key, StringComparer.OrdinalIgnoreCase)
            .ToList();
        skipped.Add("repeats of an address", numbers.Sum(number => number.Count() - 1));
        return
        [
            .. numbers.Select(number => (
                number.Select(spot => spot.Number!).Min(StringComparer.Ordinal)!,
                GeoPoint.Middle(number.Select(spot => spot.Point)))),
        ];
    }

    private sealed record Located(SpotLabel Label, Spot Spot, Settlement Town, string? Postcode);
}
