using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>A city or district while it is being pieced together. It no longer changes once streets are assigned to it.</summary>
internal sealed class Settlement(long id, string name)
{
    public long Id => id;

    public string Name => name;

    public string Key { get; } = Names.Key(name);

    public List<string> AltNames { get; init; } = [];

    /// <summary>For a district, its city, which is never a district itself.</summary>
    public Settlement? City { get; set; }

    /// <summary>Null until something shows where it is; its streets then do.</summary>
    public GeoPoint? Center { get; set; }

    /// <summary>The postcode of the whole town, if the data gives one.</summary>
    public string? Postcode { get; set; }

    public Territory Territory { get; set; } = Territory.Unknown;

    public override string ToString() => FormattableString.Invariant($"{Name} {Id}");

    public bool IsCalled(string key) => key == Key || AltNames.Exists(other => Names.Key(other) == key);
}
