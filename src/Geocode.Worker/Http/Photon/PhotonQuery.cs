using System.Globalization;
using Geocode.Engine;
using Geocode.Engine.Countries;
using Geocode.Engine.Lookups;
using Geocode.Worker.Lookups;
using Microsoft.AspNetCore.Http;

namespace Geocode.Worker.Http.Photon;

/// <summary>Reads the parameters. A wrong one throws a <see cref="BadHttpRequestException"/> that names it.</summary>
internal sealed class PhotonQuery
{
    private const double MostKilometres = 5000;

    private readonly IQueryCollection _query;

    public PhotonQuery(HttpRequest request, IReadOnlyDictionary<string, string> known)
    {
        _query = request.Query;
        if (_query.Keys.FirstOrDefault(name => !known.ContainsKey(name)) is { } other)
        {
            throw Refusal(other, PhotonParameters.Unsupported.Contains(other)
                ? "is not supported, because the reference has no tags or categories. Filter by layer instead"
                : $"is unknown. This route takes {string.Join(", ", known.Keys)}");
        }
    }

    public static BadHttpRequestException Refusal(string name, string fault) => new($"The parameter {name} {fault}.");

    /// <summary>Null if it is missing or blank.</summary>
    public string? Text(string name) => _query[name] switch
    {
        { Count: > 1 } => throw Refusal(name, "is given more than once"),
        [{ } text] when text.Length > AddressLimits.FieldLength =>
            throw Refusal(name, $"is longer than the limit of {AddressLimits.FieldLength} characters"),
        [var text] when !string.IsNullOrWhiteSpace(text) => text,
        _ => null,
    };

    public int Limit(int byDefault) => Text("limit") is not { } text ? byDefault
        : long.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > 0
            ? (int)Math.Min(limit, AddressLimits.Candidates)
        : throw Refusal("limit", "must be a whole number of 1 or more");

    public (double Lat, double Lon)? Near() => Text("lat") is null && Text("lon") is null ? null : Position();

    public (double Lat, double Lon) Position()
    {
        var (lat, lon) = (NumberIn(Text("lat")), NumberIn(Text("lon")));
        return LookupRequests.ProblemWithPosition(lat, lon) is { } problem
            ? throw new BadHttpRequestException(problem)
            : (lat, lon);
    }

    public double RadiusMetres() => Text("radius") is not { } text ? LookupRequests.DefaultRadiusMetres
        : NumberIn(text) is >= 0 and <= MostKilometres and var kilometres ? 1000 * kilometres
        : throw Refusal("radius", $"must be a number of kilometres from 0 to {MostKilometres}");

    public Scope Scope() =>
        new(LayersAskedFor(), Extent(), _query["countrycode"] is { Count: > 0 } codes ? [.. codes.Select(CountryOf)] : null);

    private static double NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static string CountryOf(string? code) => code is { Length: 2 } && CountryList.Find(code) is { } country
        ? country.Code
        : throw Refusal("countrycode", "must be an ISO 3166 alpha-2 code, such as DE");

    private static Layers LayerOf(string? name) => name switch
    {
        "house" => Layers.House | Layers.Place,
        "street" => Layers.Street,
        "district" => Layers.District,
        "city" => Layers.City,
        "locality" or "county" or "state" or "country" or "other" => Layers.None,
        _ => throw Refusal("layer", "must be house, street, locality, district, city, county, state, country or other"),
    };

    private Layers LayersAskedFor() =>
        _query["layer"] is { Count: > 0 } names ? names.Aggregate(Layers.None, (all, name) => all | LayerOf(name)) : Layers.All;

    private Extent? Extent() => Text("bbox") is not { } text ? null
        : Array.ConvertAll(text.Split(','), NumberIn) is [var west, var south, var east, var north] && south <= north
            && (LookupRequests.ProblemWithPosition(south, west) ?? LookupRequests.ProblemWithPosition(north, east)) is null
            ? new(west, south, east, north)
        : throw Refusal("bbox", "must be minLon,minLat,maxLon,maxLat in degrees");
}
