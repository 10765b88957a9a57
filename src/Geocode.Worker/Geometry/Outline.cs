using NetTopologySuite.Geometries;

namespace Geocode.Worker.Geometry;

/// <summary>
/// The border of an area as loose lines, which may be whole or cut. Sides are told by counting crossings, so no rings are
/// assembled: a border that crosses itself still works, and neighbours share their lines instead of copying them.
/// </summary>
internal sealed class Outline
{
    private const int SegmentsInStretch = 24;

    private readonly Stretch[] _stretches;

    public Outline(IReadOnlyList<GeoPoint[]> lines)
    {
        _stretches = [.. lines.SelectMany(Stretches)];
        foreach (var stretch in _stretches)
        {
            Box.ExpandToInclude(new Envelope(stretch.West, stretch.East, stretch.South, stretch.North));
        }

        IsClosed = _stretches.Length > 0
            && lines.SelectMany(line => new[] { line[0], line[^1] }).CountBy(end => end).All(end => end.Value % 2 == 0);
    }

    /// <summary>In the units of <see cref="GeoPoint"/>.</summary>
    public Envelope Box { get; } = new();

    public bool IsClosed { get; }

    /// <summary>The diagonal of the box, in metres.</summary>
    public double Span => new GeoPoint((int)Box.MinY, (int)Box.MinX).MetresTo(new((int)Box.MaxY, (int)Box.MaxX));

    /// <summary>Needs a closed outline.</summary>
    public bool Contains(GeoPoint point) =>
        Box.Contains(point.East, point.North) && Separates(point, point with { East = (int)Box.MaxX + 1 });

    /// <summary>Whether the straight way between two points crosses the border an odd number of times.</summary>
    public bool Separates(GeoPoint a, GeoPoint b)
    {
        var (south, north) = (Math.Min(a.North, b.North), Math.Max(a.North, b.North));
        var (west, east) = (Math.Min(a.East, b.East), Math.Max(a.East, b.East));
        var isOdd = false;
        foreach (ref readonly var stretch in _stretches.AsSpan())
        {
            if (stretch.North < south || stretch.South > north || stretch.East < west || stretch.West > east)
            {
                continue;
            }

            var points = stretch.Points.AsSpan();
            for (var i = 1; i < points.Length; i++)
            {
                var (u, v) = (points[i - 1], points[i]);
                isOdd ^= IsLeft(a, b, u) != IsLeft(a, b, v) && IsLeft(u, v, a) != IsLeft(u, v, b);
            }
        }

        return isOdd;
    }

    /// <summary>The middle of the widest stretch inside a closed outline, along a parallel that is sure to meet it.</summary>
    public GeoPoint InnerPoint()
    {
        var segments = _stretches.SelectMany(stretch => stretch.Points.Zip(stretch.Points.Skip(1))).ToList();
        var north = new[] { Box.Centre.Y, Box.MinY }.Select(BetweenCorners).FirstOrDefault(y => Crossings(y).Any());
        return Crossings(north).Order().Chunk(2).MaxBy(inside => inside[^1] - inside[0]) is { } widest
            ? new((int)north, (int)widest.Average())
            : segments[0].First;

        // Halfway between two corners, the parallel runs along no edge.
        double BetweenCorners(double y)
        {
            var corners = segments.SelectMany(segment => new double[] { segment.First.North, segment.Second.North });
            var above = corners.Where(corner => corner > y).DefaultIfEmpty(y).Min();
            return Math.Floor((corners.Where(corner => corner <= y).Max() + above) / 2) + 0.5;
        }

        IEnumerable<double> Crossings(double y) =>
            from segment in segments
            let u = segment.First
            let v = segment.Second
            where (u.North > y) != (v.North > y)
            select double.Lerp(u.East, v.East, (y - u.North) / ((double)v.North - u.North));
    }

    /// <summary>Exact: each product is below 360 × 180 square degrees, which fits 63 bits.</summary>
    private static bool IsLeft(GeoPoint from, GeoPoint to, GeoPoint point) =>
        ((long)to.East - from.East) * ((long)point.North - from.North)
        > ((long)to.North - from.North) * ((long)point.East - from.East);

    private static IEnumerable<Stretch> Stretches(GeoPoint[] line)
    {
        for (var start = 0; start < line.Length - 1; start += SegmentsInStretch)
        {
            var points = new ArraySegment<GeoPoint>(line, start, Math.Min(SegmentsInStretch + 1, line.Length - start));
            yield return new(
                points, points.Min(p => p.North), points.Max(p => p.North), points.Min(p => p.East), points.Max(p => p.East));
        }
    }

    private readonly record struct Stretch(ArraySegment<GeoPoint> Points, int South, int North, int West, int East);
}
