using Geocode.Engine;
using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Own;

/// <summary>Finds the town and the street of each own place among the rows of a reference, as those pass by.</summary>
internal sealed class OwnPlaces
{
    // A street is looked at from the cells around its own: for 3 km or more at temperate latitudes.
    private const int CellUnits = GeoPoint.UnitsPerDegree / 20;

    private readonly List<Seeker> _seekers;
    private readonly ILookup<(int Row, int Column), Seeker> _around;
    private readonly List<Town> _towns = [];

    public OwnPlaces(IEnumerable<OwnPlace> places)
    {
        _seekers = [.. places.Select(place => new Seeker(place))];
        _around = (from seeker in _seekers
                   let cell = seeker.Point.Cell(CellUnits)
                   from i in Enumerable.Range(0, 9)
                   select (Cell: (cell.Row + (i / 3) - 1, cell.Column + (i % 3) - 1), seeker))
            .ToLookup(near => near.Cell, near => near.seeker);
    }

    public Town Notice(Town town)
    {
        if (_seekers.Count > 0)
        {
            _towns.Add(town);
        }

        return town;
    }

    public Street Notice(Street street)
    {
        var point = GeoPoint.FromDegrees(street.Lat, street.Lon);
        if (_seekers.Count > 0 && _around.Contains(point.Cell(CellUnits)))
        {
            string[] keys = [.. (street.AltNames ?? []).Prepend(street.Name).Select(Names.Key)];
            foreach (var seeker in _around[point.Cell(CellUnits)])
            {
                seeker.Consider(street, point, keys);
            }
        }

        return street;
    }

    /// <summary>Once all towns and streets have passed. The ids are clear of those that anybody would choose.</summary>
    public IEnumerable<Place> Rows() => _towns is [] ? [] : _seekers.Select((seeker, index) =>
    {
        var (own, best) = (seeker.Place, seeker.Best);
        return new Place(long.MinValue + index, best?.TownId ?? NearestTown(seeker.Point), own.Name, own.Lat, own.Lon)
        {
            StreetId = best is { IsOther: false } ? best.Value.Id : null,
            Number = best is { IsOther: false } ? own.Number : null,
            AltNames = own.AltNames,
            IsArea = own.IsArea,
        };
    });

    private long NearestTown(GeoPoint point) =>
        _towns.Min(town => (point.MetresTo(GeoPoint.FromDegrees(town.Lat, town.Lon)), town.Id)).Id;

    private sealed class Seeker(OwnPlace place)
    {
        private readonly string? _streetKey = place.Street is null ? null : Names.Key(place.Street);

        public OwnPlace Place => place;

        public GeoPoint Point { get; } = GeoPoint.FromDegrees(place.Lat, place.Lon);

        /// <summary>The nearest street of the name that the place gives, else the nearest of any other.</summary>
        public (bool IsOther, double Metres, long Id, long TownId)? Best { get; private set; }

        public void Consider(Street street, GeoPoint at, string[] keys)
        {
            var found = (Array.IndexOf(keys, _streetKey) < 0, Point.MetresTo(at), street.Id, street.TownId);
            Best = Best is { } best && best.CompareTo(found) < 0 ? best : found;
        }
    }
}
