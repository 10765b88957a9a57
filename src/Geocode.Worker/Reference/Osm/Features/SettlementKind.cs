namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>What a value of the <c>place</c> tag says about a settlement.</summary>
/// <param name="RadiusMetres">How far such a place usually reaches from its centre.</param>
/// <param name="IsPartOfCity">Whether it is a district even where no boundary says of what.</param>
internal sealed record SettlementKind(double RadiusMetres, bool IsPartOfCity = false)
{
    public static SettlementKind City { get; } = new(5000);

    public static SettlementKind Town { get; } = new(2500);

    public static SettlementKind Village { get; } = new(1200);

    /// <summary>Null for what nobody gives as their town: a state, an island, a field.</summary>
    public static SettlementKind? Of(string? place) => place switch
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
