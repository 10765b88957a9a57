using NetTopologySuite.Index.Strtree;

namespace Geocode.Worker.Geometry;

/// <summary>Finds values by how near their points are. Immutable, so any thread may ask.</summary>
internal sealed class NearbyIndex<T>
{
    private const double FirstRadiusMetres = 150;
    private const int RadiusGrowth = 3;

    private readonly STRtree<Entry> _tree = new();

    public NearbyIndex(IEnumerable<(GeoPoint Point, T Value)> items)
    {
        foreach (var (point, value) in items)
        {
            _tree.Insert(point.Box(), new(point, value));
        }

        _tree.Build();
    }

    /// <summary>The values within a distance, the nearest first.</summary>
    public IEnumerable<T> Within(GeoPoint point, double metres) =>
        Around(point, metres).OrderBy(found => (found.Metres, found.Entry.Point)).Select(found => found.Entry.Value);

    public (T Value, double Metres)? Nearest(GeoPoint point, double withinMetres)
    {
        // A small circle first, or a query in a city would visit all of it.
        for (var radius = FirstRadiusMetres; !_tree.IsEmpty && radius < withinMetres * RadiusGrowth; radius *= RadiusGrowth)
        {
            if (Around(point, Math.Min(radius, withinMetres)).ToList() is [_, ..] found)
            {
                var (entry, metres) = found.MinBy(near => (near.Metres, near.Entry.Point));
                return (entry.Value, metres);
            }
        }

        return null;
    }

    private IEnumerable<(Entry Entry, double Metres)> Around(GeoPoint point, double metres) =>
        _tree.Query(point.Box(metres)).Select(entry => (entry, point.MetresTo(entry.Point)))
            .Where(found => found.Item2 <= metres);

    private sealed record Entry(GeoPoint Point, T Value);
}
