using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Places;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>Merges the spots that share a street name into streets, and cuts those by town and postcode.</summary>
internal sealed class StreetAssembler(ITownFinder towns, Counts skipped, Repeats repeats, ILookup<string, Anchor> anchors)
{
    // Gaps of 300 m never part a street at temperate latitudes, and gaps of 1.6 km always do.
    private const double GapDegrees = 0.005;
    private const double ReachMetres = 5000;

    // The middle of an estate may lie this far from the street of its address.
    private const double AnchorMetres = 800;

    /// <summary>Older streets come first, so that a new namesake does not take their ids.</summary>
    public IEnumerable<StreetPiece> Assemble(List<(SpotLabel Label, List<Spot> Spots)> namesakes)
    {
        List<(StreetPiece Piece, IEnumerable<Located> Spots)> pieces =
        [
            .. from street in Clusters.Of(Locate(namesakes), found => found.Spot.Point, GapDegrees)
               orderby street.Min(found => found.Spot.Road), Size(street) descending, street.Min(found => found.Spot.Point)
               from inCity in street.GroupBy(found => found.Town.City ?? found.Town).OrderBy(city => city.Key.Id)
               from piece in Cut([.. inCity], inCity.Key, street)
               select piece,
        ];
        var nearby = new Lazy<NearbyIndex<StreetPiece>>(
            () => new(pieces.SelectMany(cut => cut.Spots.Select(found => (found.Spot.Point, cut.Piece)))));
        foreach (var anchor in anchors[Names.Key(namesakes[0].Label.Street)])
        {
            nearby.Value.Nearest(anchor.Point, AnchorMetres)?.Value.Anchors.Add(anchor);
        }

        return pieces.Select(cut => cut.Piece);
    }

    private static int Size(IEnumerable<Located> spots) => spots.Count(found => found.IsMapped);

    /// <summary>What a spot says itself, or else what the nearest of some others on its street does.</summary>
    private static Func<Located, T?> Spread<T>(IEnumerable<Located> others, Func<Located, T?> said)
        where T : class
    {
        var known = others.Select(found => (found.Spot.Point, Value: said(found))).Where(at => at.Value is not null).ToList();
        if (known.TrueForAll(at => at.Value!.Equals(known[0].Value)))
        {
            return found => said(found) ?? known.FirstOrDefault().Value;
        }

        var nearby = new Lazy<NearbyIndex<T?>>(() => new(known.OrderBy(at => at.Value!.ToString(), StringComparer.Ordinal)));
        return found => said(found) ?? nearby.Value.Nearest(found.Spot.Point, ReachMetres)?.Value;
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
            var namedTown = (label.City ?? label.District) is null ? null : towns.NamedDistrict(label);
            var lostRoads = new HashSet<long>();
            foreach (var spot in spots)
            {
                if (townAt(spot.Point) is { } town)
                {
                    yield return new(label, spot, town, label.Postcode ?? towns.PostcodeAt(spot.Point))
                    {
                        NamedTown = namedTown is null ? null : namedTown(town, spot.Point) ?? town.City ?? town,
                    };
                }
                else if (!spot.IsOnRoad || lostRoads.Add(spot.Road))
                {
                    skipped.Add(spot.IsOnRoad ? "roads far from any town" : "addresses far from any town");
                }
            }
        }
    }

    private IEnumerable<(StreetPiece, IEnumerable<Located>)> Cut(List<Located> inCity, Settlement city, List<Located> street)
    {
        var onRoad = inCity.FindAll(found => found.Spot.IsOnRoad);
        var name = Names.Commonest((onRoad is [] ? inCity : onRoad).Select(found => found.Label.Street));
        var altNames = Names.Others(name, inCity.Select(found => found.Label.AltNames).Distinct()
            .SelectMany(names => names?.Split(SpotLabel.NameSeparator) ?? []));
        var mappedPostcode = Spread(inCity.Where(found => found.IsMapped), found => found.IsMapped ? found.Postcode : null);
        var anyPostcode = Spread(inCity, found => found.Postcode);
        var namedTown = Spread(inCity, found => found.NamedTown);
        var pieces = inCity.GroupBy(found => (
                found.Town,
                Row: namedTown(found) is { } named && named != city ? named : found.Town,
                Postcode: found.Postcode ?? mappedPostcode(found) ?? anyPostcode(found) ?? found.Town.Postcode))
            .OrderByDescending(Size).ThenBy(piece => (piece.Key.Town.Id, piece.Key.Row.Id))
            .ThenBy(piece => piece.Key.Postcode, StringComparer.Ordinal);
        var identities = new PieceIdentities(city, name, inCity.Where(found => found.IsMapped).Select(MappedPiece));
        var mappedNumbers = new Lazy<HashSet<string>>(() =>
            [.. inCity.Where(found => found.IsMapped).Select(found => Repeats.Key(found.Spot.Number ?? ""))]);
        foreach (var piece in pieces)
        {
            var (town, row, postcode) = piece.Key;
            var mapped = piece.FirstOrDefault(found => found.IsMapped);
            var identity = mapped is null ? null : identities.Take(MappedPiece(mapped));
            var cut = new StreetPiece(identity ?? identities.OfFurther(town, row, postcode), row, name, PointOf(piece, street))
            {
                AltNames = altNames,
                Postcode = postcode,
                Houses = repeats.Merge($"{name}, {city.Name}", piece.Where(IsHouse).Select(found => found.Spot)),
            };
            yield return (cut, piece);
        }

        // A mapped house outweighs an interpolated one.
        bool IsHouse(Located found) =>
            found.Spot.Number is { } number && (found.IsMapped || !mappedNumbers.Value.Contains(Repeats.Key(number)));

        (Settlement, string?) MappedPiece(Located found) => (found.Town, mappedPostcode(found) ?? found.Town.Postcode);
    }

    private sealed record Located(SpotLabel Label, Spot Spot, Settlement Town, string? Postcode)
    {
        /// <summary>The district that its address names, else its city; null if it names no town at all.</summary>
        public Settlement? NamedTown { get; init; }

        public bool IsMapped => !Label.IsSupplement;
    }
}
