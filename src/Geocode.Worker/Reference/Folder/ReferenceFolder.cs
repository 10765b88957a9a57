using Geocode.Engine;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Reference.Folder;

/// <summary>A folder with <c>towns.csv</c>, <c>streets.csv</c> and perhaps the other tables. Only ids are held.</summary>
internal sealed class ReferenceFolder : IReferenceSource
{
    private const string Towns = "towns";
    private const string Streets = "streets";
    private const string Addresses = "addresses";
    private const string Places = "places";
    private const string Crossings = "crossings";

    private static readonly string[] Extensions = [".csv", ".csv.gz", ".tsv", ".tsv.gz"];

    private static readonly Field Lat = new("lat", "lat");
    private static readonly Field Lon = new("lon", "lon");
    private static readonly Field AltNames = new("alt_names", "alt_names") { IsOptional = true };

    private static readonly Dictionary<string, Field[]> Tables = new()
    {
        [Towns] =
        [
            new("id", "id", "town_id"), new("name", "name", "town", "municipality"), AltNames,
            new("city_id", "city_id") { IsOptional = true }, Lat, Lon, new("country", "country") { IsOptional = true },
            new("region", "region") { IsOptional = true }, new("county", "county") { IsOptional = true },
        ],
        [Streets] =
        [
            new("id", "id", "street_id"), new("town_id", "town_id"), new("name", "name", "street"), AltNames,
            new("postcode", "postcode") { IsOptional = true }, Lat, Lon,
        ],
        [Addresses] = [new("street_id", "street_id"), new("number", "number", "bare_number"), Lat, Lon],
        [Places] =
        [
            new("id", "id"), new("town_id", "town_id"), new("street_id", "street_id") { IsOptional = true },
            new("number", "number", "bare_number") { IsOptional = true }, new("name", "name"), AltNames, Lat, Lon,
            new("is_area") { IsOptional = true },
        ],
        [Crossings] = [new("street_id", "street_id"), new("other_street_id"), Lat, Lon],
    };

    private readonly ReferenceReading _reading;
    private readonly Dictionary<string, FoundFile?> _files;
    private readonly IDisposable? _archive;
    private readonly List<Town> _towns = [];
    private readonly HashSet<long> _townIds = [];
    private readonly HashSet<long> _streetIds = [];
    private readonly Extent _extent = new();

    /// <summary>Takes over <paramref name="archive"/>, which keeps the files open.</summary>
    public ReferenceFolder(string folder, List<FoundFile> files, ReferenceReading reading, IDisposable? archive)
    {
        (_reading, _archive) = (reading, archive);
        _files = Tables.Keys.ToDictionary(table => table, table => FindFile(files, table));
        if ((_files[Towns] is null ? Towns : _files[Streets] is null ? Streets : null) is { } missing)
        {
            throw new UserErrorException(
                $"The folder {folder} has no {missing}.csv. A reference folder holds towns.csv, streets.csv and " +
                "perhaps addresses.csv; for an .osm.pbf or a file of addresses, name the file itself.");
        }
    }

    public static IEnumerable<string> Fields => Tables.SelectMany(table => table.Value.Select(f => $"{table.Key}.{f.Name}"));

    public static List<FoundFile> FilesIn(string folder) =>
    [
        .. Directory.GetFiles(folder).Order(StringComparer.Ordinal)
            .Select(path => new FoundFile(path, () => InputFile.Open(path), IsNamed: false)),
    ];

    public static bool IsTable(FoundFile file) => Tables.ContainsKey(file.Stem)
        && Extensions.Contains(Path.GetFileName(file.Name)[file.Stem.Length..], StringComparer.OrdinalIgnoreCase);

    public static bool IsTownsOrStreets(FoundFile file) => IsTable(file) && file.Stem is Towns or Streets;

    public IEnumerable<Town> ReadTowns()
    {
        using var file = _files[Towns]!.Open();
        using var csv = Open(file, Towns);
        var (id, name, altNames, cityId, lat, lon) =
            (csv.Columns[0], csv.Columns[1], csv.Columns[2], csv.Columns[3], csv.Columns[4], csv.Columns[5]);
        var (country, region, county) = (csv.Columns[6], csv.Columns[7], csv.Columns[8]);
        var towns = new List<(Town Town, long Line)>();
        while (csv.Read())
        {
            var at = csv.Position(lat, lon);
            var town = new Town(csv.Id(id), csv.Name(name), at.Lat, at.Lon)
            {
                AltNames = csv.Names(altNames),
                CityId = csv.IsEmpty(cityId) ? null : csv.Id(cityId),
                Country = csv.OptionalText(country),
                Region = csv.JoinedNames(region),
                County = csv.JoinedNames(county),
            };
            towns.Add(_townIds.Add(town.Id) ? (town, csv.Line) : throw Repeated(csv, id));
        }

        RefuseIfEmpty(_townIds, Towns);

        // A district may come before its city, so cities are checked at the end.
        var cities = towns.Where(row => row.Town.CityId is null).Select(row => row.Town.Id).ToHashSet();
        foreach (var (town, line) in towns)
        {
            if (town.CityId is { } city && !cities.Contains(city))
            {
                throw csv.Fault(
                    _townIds.Contains(city)
                        ? $"city_id {city} names a district. Name a city, whose own city_id is empty."
                        : $"city_id {city} is an unknown town. Add the city, or leave city_id empty.",
                    line);
            }
        }

        _towns.AddRange(towns.Select(row => row.Town));
        return _towns;
    }

    public IEnumerable<Street> ReadStreets()
    {
        using var file = _files[Streets]!.Open();
        using var csv = Open(file, Streets);
        var (id, townId, name, altNames, postcode, lat, lon) =
            (csv.Columns[0], csv.Columns[1], csv.Columns[2], csv.Columns[3], csv.Columns[4], csv.Columns[5], csv.Columns[6]);
        while (csv.Read())
        {
            var at = csv.Position(lat, lon);
            _extent.Add(at.Lat, at.Lon);
            var street = new Street(csv.Id(id), TownId(csv, townId), csv.Name(name), at.Lat, at.Lon)
            {
                AltNames = csv.Names(altNames),
                Postcode = csv.Postcode(postcode),
            };
            yield return _streetIds.Add(street.Id) ? street : throw Repeated(csv, id);
        }

        RefuseIfEmpty(_streetIds, Streets);
    }

    public IEnumerable<Place> ReadPlaces()
    {
        var ids = new HashSet<long>();
        foreach (var csv in RowsOf(Places))
        {
            var (id, townId, streetId, number) = (csv.Columns[0], csv.Columns[1], csv.Columns[2], csv.Columns[3]);
            var (name, altNames, isArea) = (csv.Columns[4], csv.Columns[5], csv.Columns[8]);
            var at = csv.Position(csv.Columns[6], csv.Columns[7]);
            _extent.Widen(at.Lat, at.Lon);
            var place = new Place(csv.Id(id), TownId(csv, townId), csv.Name(name), at.Lat, at.Lon)
            {
                StreetId = csv.IsEmpty(streetId) ? null : StreetId(csv, streetId),
                Number = csv.OptionalText(number) is null ? null : csv.HouseNumber(number, []),
                AltNames = csv.Names(altNames),
                IsArea = csv.Flag(isArea),
            };
            yield return ids.Add(place.Id) ? place : throw Repeated(csv, id);
        }
    }

    public IEnumerable<Crossing> ReadCrossings() => RowsOf(Crossings).Select(csv =>
    {
        var (streetId, otherId, at) = (csv.Columns[0], csv.Columns[1], csv.Position(csv.Columns[2], csv.Columns[3]));
        _extent.Widen(at.Lat, at.Lon);
        return csv.Id(streetId) != csv.Id(otherId)
            ? new Crossing(StreetId(csv, streetId), StreetId(csv, otherId), at.Lat, at.Lon)
            : throw csv.Fault(otherId, "is the row's street_id too. Name the street that it meets.");
    });

    public IEnumerable<House> ReadHouses()
    {
        foreach (var house in _files[Addresses] is null ? [] : ReadAddresses())
        {
            yield return house;
        }

        if (_reading.IsImport)
        {
            _reading.Note(_extent.Describe(_towns));
        }
    }

    public void Dispose() => _archive?.Dispose();

    private IEnumerable<House> ReadAddresses()
    {
        using var file = _files[Addresses]!.Open();
        using var csv = Open(file, Addresses);
        var (streetId, number, lat, lon) = (csv.Columns[0], csv.Columns[1], csv.Columns[2], csv.Columns[3]);
        var suffixes = csv.TakeSuffixColumns();
        while (csv.Read())
        {
            var at = csv.Position(lat, lon);
            _extent.Widen(at.Lat, at.Lon);
            yield return new(StreetId(csv, streetId), csv.HouseNumber(number, suffixes), at.Lat, at.Lon);
        }
    }

    /// <summary>The file at each of its rows in turn; none if the folder lacks it.</summary>
    private IEnumerable<ReferenceCsv> RowsOf(string table)
    {
        using var file = _files[table]?.Open();
        using var csv = file is null ? null : Open(file, table);
        while (csv?.Read() == true)
        {
            yield return csv;
        }
    }

    private long TownId(ReferenceCsv csv, int column) => csv.Id(column) is var id && _townIds.Contains(id)
        ? id
        : throw csv.Fault(column, "is an unknown town. Add it to towns.csv, or correct the id.");

    private long StreetId(ReferenceCsv csv, int column) => csv.Id(column) is var id && _streetIds.Contains(id)
        ? id
        : throw csv.Fault(column, "is an unknown street. Add it to streets.csv, or correct the id.");

    private static FoundFile? FindFile(List<FoundFile> files, string table) =>
        files.FindAll(file => file.Stem == table && IsTable(file)) switch
        {
            [] => null,
            [var only] => only,
            var several => throw new UserErrorException($"Both {several[0].Name} and {several[1].Name} exist. Remove one."),
        };

    private static UserErrorException Repeated(ReferenceCsv csv, int column) =>
        csv.Fault(column, "is a duplicate: an earlier row has the same id. Give each row its own.");

    private ReferenceCsv Open(InputFile file, string table) => new(file, $"{table}.", Tables[table], _reading);

    private void RefuseIfEmpty(HashSet<long> ids, string table)
    {
        if (ids.Count == 0)
        {
            throw new UserErrorException($"{_files[table]!.Name} has a header and no rows. Export the {table} again.");
        }
    }
}
