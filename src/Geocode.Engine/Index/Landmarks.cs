using Geocode.Engine.Areas;
using Geocode.Engine.Neighborhood;

namespace Geocode.Engine.Index;

/// <summary>The cities by which people say where a town is: those that no other city beats in both size and closeness.</summary>
internal sealed class Landmarks
{
    private const int LongestPath = 48;

    /// <summary>Added to distances, so that a slightly larger village next door does not beat the region's city.</summary>
    private const double SlackKilometres = 10;

    /// <summary>A city across a border says less: Kansas City does not tell whether a town is in Kansas or in Missouri.</summary>
    private const double PullFromAnotherRegion = 0.1;

    private readonly TownTable _towns;
    private readonly Territory _territory;
    private readonly int[] _citiesBySize;
    private readonly NeighborhoodGraph _graph;
    private readonly int[] _near;

    public Landmarks(TownTable towns, TownNames names, Territory territory)
    {
        (_towns, _territory) = (towns, territory);
        _citiesBySize = [.. Enumerable.Range(0, towns.Count).Where(towns.IsCity).OrderByDescending(city => towns[city].Size)];
        var positions = Array.ConvertAll(_citiesBySize, city => (towns[city].Position.Lat, towns[city].Position.Lon));
        _graph = new NeighborhoodGraph(positions);

        int[] keys = [.. Enumerable.Range(0, towns.Count).Select(town => names.Forms.KeyOf(names.Of(town)[0].Form))];
        var bearers = new int[names.Forms.Keys.Count];
        for (var town = 0; town < keys.Length; town++)
        {
            bearers[keys[town]] += towns.IsCity(town) || keys[town] != keys[towns[town].City] ? 1 : 0;
        }

        _near = [.. Enumerable.Range(0, towns.Count).Select(town => bearers[keys[town]] > 1 ? Choose(town, keys) : -1)];
    }

    public long Bytes => _graph.Bytes + (4L * (_citiesBySize.Length + _near.Length));

    /// <summary>If the name of the town or of its city is not unique, a larger city close by.</summary>
    public string? Near(int town) =>
        (_near[_towns[town].City] is >= 0 and var ofCity ? ofCity : _near[town]) is >= 0 and var near
            ? _towns.NameOf(near)
            : null;

    public bool IsLandmarkOf(int city, int town)
    {
        foreach (var rank in PathTo(town, stackalloc int[LongestPath]))
        {
            if (_citiesBySize[rank] == city)
            {
                return true;
            }
        }

        return false;
    }

    private Span<int> PathTo(int town, Span<int> buffer) =>
        buffer[.._graph.ParetoOptima(_towns[town].Position.Lat, _towns[town].Position.Lon, buffer)];

    private int Choose(int town, int[] keys)
    {
        var best = -1;
        double bestPull = 0;
        foreach (var rank in PathTo(town, stackalloc int[LongestPath]))
        {
            var city = _citiesBySize[rank];
            var distance = _towns[city].Position.KilometresTo(_towns[town].Position) + SlackKilometres;
            var isInRegion = _territory[city].Region == _territory[town].Region;
            var pull = _towns[city].Size / (distance * distance) * (isInRegion ? 1 : PullFromAnotherRegion);
            if (keys[city] != keys[town] && _towns[city].Size >= _towns[town].Size && pull > bestPull)
            {
                (best, bestPull) = (city, pull);
            }
        }

        return best;
    }
}
