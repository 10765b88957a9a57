using Geocode.Engine;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>The tables, derived from files that have only roads, addresses and places.</summary>
internal sealed class DerivedReference : IReferenceSource
{
    private const int NamesInBatch = 32;

    private readonly List<Town> _towns;
    private readonly Queue<(Street Row, (string Number, GeoPoint Point)[] Houses)> _streets = [];
    private readonly List<Place> _places;
    private readonly List<Crossing> _crossings;
    private readonly ReferenceReading _reading;
    private readonly string[] _summary;

    public DerivedReference(Findings findings, ReferenceReading reading)
    {
        _reading = reading;
        var ids = new StableIds();
        var streetPoints = new Dictionary<Settlement, List<GeoPoint>>();
        var (repeats, extent) = (new Repeats(findings.Survey.Skipped), new Extent());
        var landmarks = new Landmarks(findings.Survey);
        foreach (var piece in Assemble(findings, new(findings.Towns, findings.Survey.Skipped, repeats, landmarks.Anchors)))
        {
            extent.Add(piece.Point.Lat, piece.Point.Lon);
            Array.ForEach(piece.Houses, house => extent.Widen(house.Point.Lat, house.Point.Lon));
            var row = new Street(ids.Take(piece.Identity), piece.Town.Id, piece.Name, piece.Point.Lat, piece.Point.Lon);
            _streets.Enqueue((row with { AltNames = piece.AltNames, Postcode = piece.Postcode }, piece.Houses));
            piece.Anchors.ForEach(anchor => anchor.Street = (row.Id, row.TownId));
            foreach (var town in new[] { piece.Town, piece.Town.City }.OfType<Settlement>().Where(town => town.Center is null))
            {
                streetPoints.TryAdd(town, []);
                streetPoints[town].Add(piece.Point);
            }
        }

        var skipped = findings.Survey.Skipped;
        if (_streets.Count == 0)
        {
            throw new UserErrorException(
                $"{findings.File} has no named street or address in or near a town (skipped: {skipped}). " +
                "Check that it is the right file, or take a larger extract.");
        }

        _towns = TownRows(findings.Towns.All, streetPoints);
        (_places, _crossings) = (landmarks.Places(findings.Towns, _towns), landmarks.Crossings());
        var cities = _towns.Count(town => town.CityId is null);
        _summary =
        [
            .. findings.Account,
            $"Kept cities: {cities:N0}; districts: {_towns.Count - cities:N0}; streets: {_streets.Count:N0}; " +
            $"addresses: {_streets.Sum(street => (long)street.Houses.Length):N0}" +
            (_places.Count + _crossings.Count == 0 ? "." : $"; places: {_places.Count:N0}; crossings: {_crossings.Count:N0}."),
            $"Skipped {skipped}.",
            .. repeats.Remark,
            extent.Describe(_towns),
            .. findings.Credits,
        ];
    }

    public IEnumerable<Town> ReadTowns() => _towns;

    public IEnumerable<Street> ReadStreets() => _streets.Select(street => street.Row);

    public IEnumerable<Place> ReadPlaces() => _places;

    public IEnumerable<Crossing> ReadCrossings() => _crossings;

    public IEnumerable<House> ReadHouses()
    {
        double total = _streets.Count;
        while (_streets.TryDequeue(out var street))
        {
            _reading.Show("Loading addresses", 1 - (_streets.Count / total));
            foreach (var (number, point) in street.Houses)
            {
                yield return new(street.Row.Id, number, point.Lat, point.Lon);
            }
        }

        Array.ForEach(_summary, _reading.Note);
    }

    public void Dispose()
    {
        // The file was closed before the first row was given.
    }

    /// <summary>A town of which nothing is known but a stretch of its border is left out.</summary>
    private static List<Town> TownRows(IEnumerable<Settlement> towns, Dictionary<Settlement, List<GeoPoint>> streetPoints)
    {
        var districts = towns.ToLookup(town => town.City, town => town.Center);
        return
        [
            .. from town in towns
               let known = town.Center is { } own ? [own]
                   : streetPoints.GetValueOrDefault(town) ?? [.. districts[town].OfType<GeoPoint>()]
               where known.Count > 0
               let center = GeoPoint.Middle(known)
               let territory = town.City is null ? town.Territory : Territory.Unknown
               orderby town.City is not null, town.Id
               select new Town(town.Id, town.Name, center.Lat, center.Lon)
               {
                   CityId = town.City?.Id,
                   AltNames = Names.Others(town.Name, town.AltNames),
                   Country = territory.Country,
                   Region = territory.Region,
                   County = territory.County,
               },
        ];
    }

    private IEnumerable<StreetPiece> Assemble(Findings findings, StreetAssembler assembler)
    {
        var batches = InOrder.Map(
            findings.Survey.TakeByStreetName().Chunk(NamesInBatch),
            batch => (batch[0].Fraction, Pieces: batch.SelectMany(name => assembler.Assemble(name.Namesakes)).ToList()),
            _reading.Cancellation);
        return batches.SelectMany(batch =>
        {
            _reading.Show("Merging streets", batch.Fraction);
            return batch.Pieces;
        });
    }
}
