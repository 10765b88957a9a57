using Geocode.Worker.Geometry;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Geocode.Worker.Tests.Reference;

public sealed class GeometryTests
{
    /// <summary>On a coarse grid, rays often pass exactly through corners and along edges.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(80_000_000)]
    public void An_outline_agrees_with_NetTopologySuite_however_its_ring_is_split(int scale)
    {
        var random = new Random(scale);
        GeoPoint Next() => new(random.Next(-10, 11) * scale, random.Next(-20, 21) * scale);
        for (var round = 0; round < 200; round++)
        {
            GeoPoint[] corners = [.. Enumerable.Range(0, random.Next(3, 60)).Select(_ => Next())];
            GeoPoint[] ring = [.. corners, corners[0]];
            var split = random.Next(1, corners.Length);
            var outline = new Outline([ring[..(split + 1)], [.. ring[split..].Reverse()]]);
            Location Locate(GeoPoint point) => PointLocation.LocateInRing(
                new(point.East, point.North), Array.ConvertAll(ring, corner => new Coordinate(corner.East, corner.North)));

            var points = Enumerable.Range(0, 30).Select(_ => Next()).Where(point => Locate(point) != Location.Boundary).ToList();

            Assert.True(outline.IsClosed);
            Assert.All(points, point => Assert.Equal(Locate(point) == Location.Interior, outline.Contains(point)));
            Assert.All(points, point => Assert.Equal(Locate(point) != Locate(points[0]), outline.Separates(points[0], point)));
            Assert.True(scale == 1 || Locate(outline.InnerPoint()) == Location.Interior);
        }
    }

    [Fact]
    public void The_nearest_point_is_that_of_a_full_scan()
    {
        var random = new Random(2);
        GeoPoint Next() => GeoPoint.FromDegrees(60 + (random.NextDouble() / 10), random.NextDouble() / 5);
        var points = Enumerable.Range(0, 60).Select(_ => Next()).ToList();
        var index = new NearbyIndex<GeoPoint>(points.Select(point => (point, point)));
        for (var round = 0; round < 500; round++)
        {
            var (from, reach) = (Next(), random.Next(20, 3000));
            var nearest = points.MinBy(from.MetresTo);

            Assert.Equal(from.MetresTo(nearest) <= reach ? nearest : null, index.Nearest(from, reach)?.Value);
        }
    }
}
