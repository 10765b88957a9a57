using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups;

/// <summary>The kinds of thing that a lookup can answer with.</summary>
[Flags]
internal enum Layers
{
    None = 0,
    House = 1,
    Street = 2,
    District = 4,
    City = 8,
    Place = 16,
    Town = District | City,
    All = House | Street | Town | Place,
}

/// <summary>A box in degrees. If <paramref name="West"/> is the greater longitude, it crosses the 180th meridian.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public static Extent At(Position point) => new(point.Lon, point.Lat, point.Lon, point.Lat);

    public bool Contains(double lat, double lon) => Meets(new(lon, lat, lon, lat));

    /// <summary>Whether it shares a point with a box that does not cross the 180th meridian.</summary>
    public bool Meets(Extent other) => other.North >= South && other.South <= North
        && (West <= East ? other.East >= West && other.West <= East : other.East >= West || other.West <= East);

    public Extent With(Position point) =>
        new(Math.Min(West, point.Lon), Math.Min(South, point.Lat), Math.Max(East, point.Lon), Math.Max(North, point.Lat));
}

/// <summary>What a caller will take as an answer.</summary>
internal sealed record Scope(Layers Layers = Layers.All, Extent? Extent = null, IReadOnlyList<string>? Countries = null)
{
    public static Scope Everything { get; } = new();

    public bool Has(Layers layers) => (Layers & layers) != 0;

    public bool HasCountry(string? code) => Countries?.Contains(code) != false;

    /// <summary>
    /// As it applies to an index. Towns that name no country pass if theirs can only be a wanted one. Null if nothing tells.
    /// </summary>
    public Scope? In(SearchIndex index) =>
        Countries is null ? this
        : index.Territory.Countries is [var only] ? (HasCountry(only.Code) ? this with { Countries = null } : this)
        : Enumerable.Range(0, index.Towns.Count).Any(town => index.Territory[town].CountryCode is not null) ? this
        : null;

    public bool Contains(Position position) => Extent?.Contains(position.Lat, position.Lon) != false;

    public bool Admits(Candidate candidate) =>
        Has(LayerOf(candidate)) && HasCountry(candidate.Country) && Extent?.Contains(candidate.Lat, candidate.Lon) != false;

    public static Layers LayerOf(Candidate candidate) => candidate.Place is not null ? Layers.Place
        : candidate.Precision >= Precision.Interpolated ? Layers.House
        : candidate.Precision == Precision.Street ? Layers.Street
        : candidate.District is null ? Layers.City
        : Layers.District;
}
