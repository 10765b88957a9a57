namespace Geocode.Worker.Reference;

/// <summary>What a value of the <c>place</c> tag says about a settlement.</summary>
/// <param name="RadiusMetres">How far such a place usually reaches from its centre.</param>
/// <param name="IsPartOfCity">Whether it is a district even where no boundary says of what.</param>
internal sealed record PlaceKind(double RadiusMetres, bool IsPartOfCity = false)
{
    public static PlaceKind City { get; } = new(5000);

    public static PlaceKind Town { get; } = new(2500);

    public static PlaceKind Village { get; } = new(1200);

    /// <summary>Null for what nobody gives as their town: a state, an island, a field.</summary>
    public static PlaceKind? Of(string? place) => place switch
    {
        "city" => City,
        "town" => Town,
        "village" => Village,
        "hamlet" => new(400),
        "borough" or "suburb" => new(1200, IsPartOfCity: true),
        "quarter" or "neighbourhood" => new(400, IsPartOfCity: true),
        _ => null,
    };
}
