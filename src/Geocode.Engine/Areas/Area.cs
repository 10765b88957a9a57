using Geocode.Engine.Countries;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Areas;

internal enum AreaLevel : byte
{
    Country,
    Region,
    County,
}

/// <summary>How an area that an address names relates to a city, the best first.</summary>
internal enum AreaFit : byte
{
    /// <summary>The address names none.</summary>
    Untold,
    Agrees,

    /// <summary>The reference does not tell, and the area's rough extent allows it.</summary>
    Possible,
    Contradicts,
}

/// <summary>
/// A country, a region or a county. One with an extent is from the list of countries, any other from the reference.
/// </summary>
/// <param name="level">What it is.</param>
/// <param name="names">Its names and codes. A country's first is its ISO code.</param>
/// <param name="parent">The area that it lies in, if that is known.</param>
/// <param name="extent">Boxes that surely hold all of it, or none.</param>
internal sealed class Area(AreaLevel level, IEnumerable<string> names, Area? parent, IReadOnlyList<Box> extent)
{
    public AreaLevel Level => level;

    public List<string> Names { get; } = [.. names];

    public Area? Parent => parent;

    public IReadOnlyList<Box> Extent => extent;

    /// <summary>For a country: the reference has towns in it, or seems to.</summary>
    public bool IsCovered { get; set; }

    public bool IsAbroad => parent?.IsAbroad ?? (level == AreaLevel.Country && !IsCovered);

    public bool MayHold(Position position)
    {
        for (var i = 0; i < extent.Count; i++)
        {
            if (extent[i].Holds(position.Lat, position.Lon))
            {
                return true;
            }
        }

        return extent.Count == 0;
    }

    public bool LiesIn(Area other) => this == other || parent?.LiesIn(other) == true;

    /// <summary>Whether this, or an area that it lies in, is another part of the same whole.</summary>
    public bool Excludes(Area other) => !LiesIn(other) && (IsSiblingOf(other) || parent?.Excludes(other) == true);

    // The reference may call "55" what the list calls Meuse, so only areas from one source tell each other apart.
    private bool IsSiblingOf(Area other) =>
        parent == other.Parent && level == other.Level && extent.Count > 0 == other.Extent.Count > 0;
}

/// <summary>Where the reference says that a city lies.</summary>
/// <param name="Country">Null if it does not say, as with the others.</param>
/// <param name="Region">The state or province.</param>
/// <param name="County">The county.</param>
/// <param name="RegionName">The region as the reference spells it.</param>
internal sealed record CityAreas(Area? Country, Area? Region, Area? County, string? RegionName)
{
    public string? CountryCode => Country is { Extent.Count: > 0 } ? Country.Names[0] : null;

    public AreaFit FitOf(Area named, Position city)
    {
        ReadOnlySpan<Area?> own = [Country, Region, County];
        var isExcluded = false;
        foreach (var area in own)
        {
            if (area?.LiesIn(named) == true)
            {
                return AreaFit.Agrees;
            }

            isExcluded |= area?.Excludes(named) == true;
        }

        isExcluded |= !named.MayHold(city) || named.IsAbroad
            || (named.Parent is { } parent && FitOf(parent, city) == AreaFit.Contradicts);
        return isExcluded ? AreaFit.Contradicts : AreaFit.Possible;
    }
}
