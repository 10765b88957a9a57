using Geocode.Contracts;
using Geocode.Engine.Countries;
using Geocode.Engine.Lookups;

namespace Geocode.Worker.Http.Photon;

/// <summary>Photon's answer: GeoJSON, the best feature first.</summary>
internal sealed record FeatureCollection(IReadOnlyList<Feature> Features)
{
    public string Type { get; } = nameof(FeatureCollection);
}

/// <summary>A longitude and a latitude.</summary>
internal sealed record Point(double[] Coordinates)
{
    public string Type { get; } = nameof(Point);
}

/// <summary>A candidate in Photon's terms.</summary>
internal sealed record Feature(Point Geometry, FeatureProperties Properties)
{
    public string Type { get; } = nameof(Feature);

    /// <param name="candidate">What was found.</param>
    /// <param name="status">The verdict on it; null in a reverse lookup, which has none.</param>
    public static Feature Of(Candidate candidate, MatchStatus? status)
    {
        var layer = Scope.LayerOf(candidate);
        var (type, name) = layer switch
        {
            Layers.House or Layers.Place => ("house", candidate.Place),
            Layers.Street => ("street", StreetText.Of(candidate.Street, candidate.CrossStreet)),
            Layers.District => ("district", candidate.District),
            _ => ("city", candidate.City),
        };
        return new(new([candidate.Lon, candidate.Lat]), new()
        {
            Type = type,
            Name = name,
            Housenumber = type == "house" ? candidate.Number : null,
            Street = type == "house" ? candidate.Street : null,
            Postcode = candidate.Postcode,
            District = layer == Layers.District ? null : candidate.District,
            City = layer == Layers.City ? null : candidate.City,
            State = candidate.Region,
            Country = candidate.Country is { } code ? CountryList.Find(code)?.Names[0] : null,
            Countrycode = candidate.Country,
            Status = status,
            Confidence = status is null ? null : candidate.Confidence,
            Precision = candidate.Precision,
            DistanceMetres = candidate.DistanceMetres,
            StreetId = candidate.StreetId,
            TownId = candidate.TownId,
        });
    }
}

/// <summary>Photon's properties, and from the status on our own. One that is null is left out.</summary>
internal sealed record FeatureProperties
{
    public required string Type { get; init; }

    public string? Name { get; init; }

    public string? Housenumber { get; init; }

    public string? Street { get; init; }

    public string? Postcode { get; init; }

    public string? District { get; init; }

    public string? City { get; init; }

    public string? State { get; init; }

    public string? Country { get; init; }

    public string? Countrycode { get; init; }

    public MatchStatus? Status { get; init; }

    public double? Confidence { get; init; }

    public Precision Precision { get; init; }

    public double? DistanceMetres { get; init; }

    public long? StreetId { get; init; }

    public long TownId { get; init; }
}
