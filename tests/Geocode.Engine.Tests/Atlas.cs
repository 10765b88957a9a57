using Geocode.Contracts;

namespace Geocode.Engine.Tests;

/// <summary>
/// Writes a small reference from the top down: a street lies in the town named last, and a house on the street named
/// last. Everything stands on one meridian in Germany unless a test says otherwise, and cities are 30 km apart.
/// </summary>
internal sealed class Atlas
{
    private const double OriginLat = 50, OriginLon = 10, KilometresPerDegree = 111.2, KilometresBetweenCities = 30;

    private readonly List<string> _languages = [];
    private readonly List<Place> _places = [];
    private readonly List<Crossing> _crossings = [];
    private Town _city;
    private string? _postcode;

    public List<Town> TownRows { get; } = [];

    public List<Street> StreetRows { get; } = [];

    public List<House> HouseRows { get; } = [];

    /// <summary>How far north of the first city's centre a candidate lies.</summary>
    public static int MetresNorth(Candidate candidate) =>
        (int)Math.Round((candidate.Lat - OriginLat) * KilometresPerDegree * 1000);

    /// <summary>A city <paramref name="km"/> north of the first. Its postcode holds for the streets that follow.</summary>
    public Atlas City(string name, string? postcode = null, double? km = null, string[]? alias = null)
    {
        km ??= KilometresBetweenCities * TownRows.Count(town => town.CityId is null);
        return CityAt(name, North(OriginLat, km.Value), OriginLon, postcode, alias);
    }

    public Atlas CityAt(string name, double lat, double lon, string? postcode = null, string[]? alias = null)
    {
        (_city, _postcode) = (new(TownRows.Count + 1, name, lat, lon) { AltNames = alias }, postcode);
        TownRows.Add(_city);
        return this;
    }

    /// <summary>Says where the city lies that was just added.</summary>
    public Atlas In(string country, string? region = null, string? county = null)
    {
        TownRows[^1] = _city = _city with { Country = country, Region = region, County = county };
        return this;
    }

    /// <summary>A district <paramref name="km"/> north of its city's centre.</summary>
    public Atlas District(string name, string? postcode = null, double km = 1)
    {
        _postcode = postcode ?? _postcode;
        TownRows.Add(new(TownRows.Count + 1, name, North(_city.Lat, km), _city.Lon) { CityId = _city.Id });
        return this;
    }

    /// <summary>A piece of a street <paramref name="km"/> north of its town's centre.</summary>
    public Atlas Street(string name, string? postcode = null, double km = 0, string[]? alias = null)
    {
        var town = TownRows[^1];
        StreetRows.Add(new(StreetRows.Count + 1, town.Id, name, North(town.Lat, km), town.Lon)
        {
            Postcode = postcode ?? _postcode,
            AltNames = alias,
        });
        return this;
    }

    public Atlas Streets(params string[] names) => names.Aggregate(this, (atlas, name) => atlas.Street(name));

    /// <summary>Gives the town its size, by streets that no test asks for. Every town draws on the same names.</summary>
    public Atlas OtherStreets(int count)
    {
        string[] heads = ["Amsel", "Dachs", "Falken", "Fuchs", "Hasel", "Iltis", "Kranich", "Luchs", "Otter", "Reiher", "Zeisig"];
        string[] middles = ["", "bach", "berg", "feld", "grund", "hain", "horst", "moor", "tal", "wald"];
        string[] types = ["straße", "weg", "gasse", "platz"];
        var names = from middle in middles from head in heads from type in types select head + middle + type;
        return Streets([.. names.Take(count)]);
    }

    /// <summary>A house <paramref name="metres"/> north of its street's point.</summary>
    public Atlas House(string number, int metres)
    {
        var street = StreetRows[^1];
        HouseRows.Add(new(street.Id, number, North(street.Lat, metres / 1000.0), street.Lon));
        return this;
    }

    /// <summary>Houses ten metres apart.</summary>
    public Atlas Houses(params string[] numbers) =>
        numbers.Index().Aggregate(this, (atlas, house) => atlas.House(house.Item, 10 * house.Index));

    /// <summary>
    /// A named place <paramref name="metres"/> north of its street's point. Only with a number does it know that street.
    /// </summary>
    public Atlas Place(string name, int metres, string? number = null, bool isArea = false)
    {
        var street = StreetRows[^1];
        _places.Add(new(_places.Count + 1, street.TownId, name, North(street.Lat, metres / 1000.0), street.Lon)
        {
            StreetId = number is null ? null : street.Id,
            Number = number,
            IsArea = isArea,
        });
        return this;
    }

    /// <summary>The street meets an earlier one <paramref name="metres"/> north of its point.</summary>
    public Atlas Meets(string name, int metres)
    {
        var (street, other) = (StreetRows[^1], StreetRows.FindLast(row => row.Name == name));
        _crossings.Add(new(street.Id, other.Id, North(street.Lat, metres / 1000.0), street.Lon));
        return this;
    }

    public Atlas Language(string json)
    {
        _languages.Add(json);
        return this;
    }

    public Geocoder Build() => Build(new());

    public Geocoder Build(GeocoderBuilder builder)
    {
        _languages.ForEach(builder.AddLanguage);
        TownRows.ForEach(builder.Add);
        StreetRows.ForEach(builder.Add);
        HouseRows.ForEach(builder.Add);
        _places.ForEach(builder.Add);
        _crossings.ForEach(builder.Add);
        return builder.Build();
    }

    private static double North(double lat, double km) => lat + (km / KilometresPerDegree);
}
