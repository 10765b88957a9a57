using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Places;

/// <summary>Finds where streets meet, from the points that roads share.</summary>
internal sealed class Junctions
{
    // The carriageways of a divided road lie nearer than this, and so do the arms of a staggered crossing.
    private const double SameCornerMetres = 60;

    // Roads that join a wider ring do not meet each other.
    private const double WidestRoundaboutMetres = 300;

    private readonly List<(GeoPoint Point, string Key)> _touches = [];
    private readonly List<GeoPoint[]> _ringParts = [];
    private readonly Dictionary<string, string> _keys = [];

    /// <summary>Notes a point of a street that some other road passes through.</summary>
    public void AddTouch(string street, GeoPoint point) =>
        _touches.Add((point, _keys.TryGetValue(street, out var key) ? key : _keys[street] = Names.Key(street)));

    /// <summary>A roundabout, or a stretch of one.</summary>
    public void AddRingPart(GeoPoint[] line) => _ringParts.Add(line);

    /// <summary>One pair for each spot at which two streets meet. Lets go of all that was added.</summary>
    public List<(Anchor One, Anchor Other)> TakeCorners()
    {
        var streetsAt = _touches.Distinct().ToLookup(touch => touch.Point, touch => touch.Key);
        var meetings = streetsAt.SelectMany(streets => Pairs(streets).Select(pair => (Pair: pair, Point: streets.Key)))
            .Concat(Roundabouts().SelectMany(ring => MeetingsThrough(ring, streetsAt)));
        List<(Anchor, Anchor)> corners =
        [
            .. from pair in meetings.GroupBy(meeting => meeting.Pair, meeting => meeting.Point)
               from spot in Clusters.Linked([.. pair], point => point, _ => SameCornerMetres)
               let middle = GeoPoint.Mean(spot)
               select (new Anchor(pair.Key.One, middle), new Anchor(pair.Key.Other, middle)),
        ];
        _touches.Clear();
        _touches.TrimExcess();
        _ringParts.Clear();
        _keys.Clear();
        return corners;
    }

    private static IEnumerable<(string One, string Other)> Pairs(IEnumerable<string> streets) =>
        from one in streets
        from other in streets
        where string.CompareOrdinal(one, other) < 0
        select (one, other);

    /// <summary>Streets that share no point of the ring meet in its middle.</summary>
    private static IEnumerable<((string One, string Other) Pair, GeoPoint Point)> MeetingsThrough(
        List<GeoPoint[]> ring, ILookup<GeoPoint, string> streetsAt)
    {
        var (middle, points) = (Polyline.Centroid(ring), ring.SelectMany(part => part).ToList());
        return points.Exists(point => 2 * middle.MetresTo(point) > WidestRoundaboutMetres)
            ? []
            : Pairs([.. points.SelectMany(point => streetsAt[point]).Distinct()])
                .Except(points.SelectMany(point => Pairs(streetsAt[point])))
                .Select(pair => (pair, middle));
    }

    private IEnumerable<List<GeoPoint[]>> Roundabouts()
    {
        var partsAt = _ringParts.SelectMany(part => new[] { (End: part[0], part), (End: part[^1], part) })
            .ToLookup(end => end.End, end => end.part);
        var unvisited = _ringParts.ToHashSet();
        foreach (var first in _ringParts.Where(unvisited.Remove))
        {
            List<GeoPoint[]> ring = [first];
            for (var i = 0; i < ring.Count; i++)
            {
                ring.AddRange(partsAt[ring[i][0]].Concat(partsAt[ring[i][^1]]).Where(unvisited.Remove));
            }

            yield return ring;
        }
    }
}
