using Geocode.Worker.Files;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.OpenAddresses;

/// <summary>The towns of a file of addresses. One without a city joins its neighbours', or else its county.</summary>
internal sealed class AddressTowns : ITownFinder
{
    private readonly StableIds _ids = new();
    private readonly List<Settlement> _all = [];
    private readonly TownHints _cities;
    private readonly TownHints _counties;

    public AddressTowns(Survey survey, ReferenceReading reading)
    {
        _cities = Found(survey, label => label.City, (_, _) => true);
        var cities = _all.Count;
        _counties = Found(survey, label => label.StandIn, (label, point) => _cities.Near(point, label.Postcode) is null);
        if (_all.Count > cities)
        {
            reading.Note(
                "Rows with no city, and none nearby, are in a town named after their district, their region or the file, " +
                $"such as {Quoted.Text(_all[cities].Name)}.");
        }
    }

    public IReadOnlyList<Settlement> All => _all;

    public Func<GeoPoint, Settlement?> For(SpotLabel label)
    {
        var (city, county) = (_cities.Named(label.Territory, label.City), _counties.Named(label.Territory, label.StandIn));
        return point => city(point) ?? _cities.Near(point, label.Postcode) ?? county(point);
    }

    public Func<Settlement, GeoPoint, Settlement?> PostalTown(string named) => (_, _) => null;

    public string? PostcodeAt(GeoPoint point) => null;

    private TownHints Found(Survey survey, Func<SpotLabel, string?> nameOf, Func<SpotLabel, GeoPoint, bool> counts)
    {
        var mentions = Mention.Gather(
            from labelled in survey.Labelled
            let label = labelled.Label
            let name = nameOf(label)
            where name is not null
            let points = labelled.Spots.Select(spot => spot.Point).Where(point => counts(label, point))
            select new TownClaim(name, label.Postcode, label.Territory, points));
        var towns = mentions.ConvertAll(mention => (mention, Town: mention.Found(_ids)));
        _all.AddRange(towns.Select(named => named.Town));
        return new(towns, []);
    }
}
