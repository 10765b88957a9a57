using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Geocode.Engine.Neighborhood;

/// <summary>
/// Finds the cities that are worth naming for a position: those that no larger city is as close to. It is the union of the
/// Delaunay triangulations of the 1, 2, ..., n largest cities, with every edge directed to the smaller city. Immutable.
/// </summary>
/// <remarks>
/// Cities are triangulated on the sphere, so distances are fair at any latitude and across the date line. Where size does not
/// follow position there are about six edges a city and a walk visits O(log n) cities: do not break ties in size by position.
/// </remarks>
internal sealed class NeighborhoodGraph
{
    /// <summary>
    /// The cosine of 25 m. A city that close to a larger one counts as the same place and is never reported, which also
    /// keeps every other city a corner of the hull in spite of rounding.
    /// </summary>
    private const double SamePlace = 1 - 7.7e-12;

    private const int None = -1;

    private readonly SpherePoint[] _cities;
    private readonly int[] _firstEdge;
    private readonly int[] _targets;

    /// <param name="cities">The positions of the cities, largest city first.</param>
    public NeighborhoodGraph((double Lat, double Lon)[] cities)
    {
        _cities = Array.ConvertAll(cities, city => SpherePoint.At(city.Lat, city.Lon));
        var successors = Connect(_cities);
        _firstEdge = new int[cities.Length + 1];
        for (var city = 0; city < cities.Length; city++)
        {
            _firstEdge[city + 1] = _firstEdge[city] + successors[city].Count;
        }

        _targets = [.. successors.SelectMany(targets => targets)];
    }

    public int Edges => _targets.Length;

    public long Bytes =>
        ((long)_cities.Length * Unsafe.SizeOf<SpherePoint>()) + ((long)(_firstEdge.Length + _targets.Length) * sizeof(int));

    /// <summary>
    /// Writes the indices of the Pareto-optimal cities, from the largest of all down to the nearest, and returns how many.
    /// If <paramref name="path"/> is too short for all, it keeps the nearest ones.
    /// </summary>
    public int ParetoOptima(double lat, double lon, Span<int> path)
    {
        if (_cities.Length == 0 || path.IsEmpty)
        {
            return 0;
        }

        var position = SpherePoint.At(lat, lon);
        var count = 0;
        for (var city = 0; city != None; city = Step(_cities, city, Successors(city), position))
        {
            if (count == path.Length)
            {
                path[1..].CopyTo(path);
                count--;
            }

            path[count++] = city;
        }

        return count;
    }

    private ReadOnlySpan<int> Successors(int city) => _targets.AsSpan(_firstEdge[city].._firstEdge[city + 1]);

    /// <summary>The largest city that is closer to the position than <paramref name="city"/>, itself Pareto-optimal.</summary>
    private static int Step(ReadOnlySpan<SpherePoint> cities, int city, ReadOnlySpan<int> successors, in SpherePoint position)
    {
        var closeness = position.Closeness(cities[city]);
        if (closeness > SphereTriangulation.Horizon)
        {
            foreach (var next in successors)
            {
                if (position.Closeness(cities[next]) > closeness)
                {
                    return next;
                }
            }

            return None;
        }

        // Edges say nothing about positions on the far half of the globe, where the triangulation's seed is closer.
        for (var next = city + 1; next < cities.Length; next++)
        {
            if (position.Closeness(cities[next]) > closeness)
            {
                return next;
            }
        }

        return None;
    }

    private static List<int>[] Connect(SpherePoint[] cities)
    {
        var successors = new List<int>[cities.Length];
        var triangulation = new SphereTriangulation(cities);
        var neighbors = new List<int>();
        for (var city = 0; city < cities.Length; city++)
        {
            successors[city] = [];
            var nearest = Nearest(cities.AsSpan(0, city), successors, cities[city]);
            var closeness = nearest == None ? -1 : cities[city].Closeness(cities[nearest]);
            if (closeness > SamePlace)
            {
                // An exact copy is never closer than its original, so not even a scan stops at it.
                cities[city] = cities[nearest];
                continue;
            }

            triangulation.Insert(city, closeness > SphereTriangulation.Horizon ? nearest : None, neighbors);
            foreach (var larger in neighbors)
            {
                successors[larger].Add(city);
            }
        }

        return successors;
    }

    private static int Nearest(ReadOnlySpan<SpherePoint> cities, List<int>[] successors, in SpherePoint position)
    {
        var nearest = None;
        for (var city = cities.IsEmpty ? None : 0; city != None;)
        {
            nearest = city;
            city = Step(cities, city, CollectionsMarshal.AsSpan(successors[city]), position);
        }

        return nearest;
    }
}
