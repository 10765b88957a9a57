using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Osm.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>Finds boundaries, and what they stand for, by position. Immutable, so any thread may ask.</summary>
internal sealed class BoundaryIndex<T>
    where T : class
{
    private readonly STRtree<Entry> _tree = new();

    public BoundaryIndex(IEnumerable<(Boundary Boundary, T Value)> items)
    {
        var innermostFirst = items.OrderByDescending(item => item.Boundary.Level)
            .ThenBy(item => item.Boundary.Outline.Box.Area)
            .ThenBy(item => item.Boundary.Id.Combined);
        foreach (var (rank, (boundary, value)) in innermostFirst.Index())
        {
            _tree.Insert(boundary.Outline.Box, new(boundary, value, rank));
        }

        _tree.Build();
    }

    /// <summary>The boundaries whose boxes meet a box, the innermost first.</summary>
    public IEnumerable<(Boundary Boundary, T Value)> Meeting(Envelope box) =>
        _tree.Query(box).OrderBy(entry => entry.Rank).Select(entry => (entry.Boundary, entry.Value));

    /// <summary>The whole boundaries around a point, the innermost first.</summary>
    public IEnumerable<T> AllAt(GeoPoint point) =>
        Meeting(point.Box()).Where(met => met.Boundary.IsWhole && met.Boundary.Outline.Contains(point)).Select(met => met.Value);

    /// <summary>The innermost whole boundary around a point.</summary>
    public T? At(GeoPoint point)
    {
        Entry? best = null;
        foreach (var entry in _tree.IsEmpty ? [] : _tree.Query(point.Box()))
        {
            if (entry.Boundary.IsWhole && !(best?.Rank < entry.Rank) && entry.Boundary.Outline.Contains(point))
            {
                best = entry;
            }
        }

        return best?.Value;
    }

    private sealed record Entry(Boundary Boundary, T Value, int Rank);
}
