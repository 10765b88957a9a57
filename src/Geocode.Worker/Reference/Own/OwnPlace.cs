namespace Geocode.Worker.Reference.Own;

/// <summary>One of the user's own places, such as a depot. It names no id, and so fits any reference.</summary>
internal sealed record OwnPlace(string Name, double Lat, double Lon)
{
    public string[]? AltNames { get; init; }

    public string? Street { get; init; }

    public string? Number { get; init; }

    public bool IsArea { get; init; }
}
