namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>What the data says of a road or a house, but for its position and number. Many spots share one label.</summary>
/// <param name="Street">The name of the street, or of the place that numbers its houses without one.</param>
internal sealed record SpotLabel(string Street)
{
    /// <summary>Parts <see cref="AltNames"/>. No clean name contains it.</summary>
    public const char NameSeparator = '\n';

    /// <summary>The street's other names, in one string so that labels compare by value.</summary>
    public string? AltNames { get; init; }

    public string? Postcode { get; init; }

    /// <summary>The part of the city, or the postal town. Further names may follow, as in <see cref="AltNames"/>.</summary>
    public string? District { get; init; }

    public string? City { get; init; }

    /// <summary>What stands in for the city where neither the label nor its neighbours name one.</summary>
    public string? StandIn { get; init; }

    /// <summary>Keeps namesakes on two sides of a border apart.</summary>
    public Territory Territory { get; init; } = Territory.Unknown;

    /// <summary>
    /// Whether the spots only add to what is mapped, as interpolated houses do. They have no say in which piece of a street is
    /// the largest, and so none in its ids.
    /// </summary>
    public bool IsSupplement { get; init; }
}
