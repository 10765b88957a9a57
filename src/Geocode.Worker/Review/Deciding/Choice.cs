using System.Globalization;
using System.Text.RegularExpressions;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Review.Deciding;

/// <summary>What a person wants for a row, whichever door it came through.</summary>
internal sealed partial record Choice(Verb Verb)
{
    public long? StreetId { get; init; }

    /// <summary>In place of the row's own house number.</summary>
    public string? Number { get; init; }

    public Coordinates Position { get; init; }

    /// <summary>Reads a cell of the column <c>decision</c>; null if it says nothing that is understood.</summary>
    public static Choice? Parse(string cell) => cell.Trim().TrimStart('\'', '-').ToLowerInvariant() switch
    {
        "accept" => new(Verb.Accept),
        "dismiss" => new(Verb.Dismiss),
        "reopen" => new(Verb.Reopen),
        _ when StreetCell().Match(cell.Trim()) is { Success: true, Groups: var parts } => new(Verb.Pick)
        {
            StreetId = long.Parse(parts[1].ValueSpan, CultureInfo.InvariantCulture),
            Number = parts[2].Success ? parts[2].Value : null,
        },
        _ when PositionCell().Match(cell.Trim()) is { Success: true, Groups: var parts } =>
            At(parts[1].Value.Replace(',', '.'), parts[2].Value.Replace(',', '.')),
        _ => null,
    };

    /// <summary>Null unless they are the degrees of a position on Earth.</summary>
    public static Choice? At(string lat, string lon) =>
        double.TryParse(lat, NumberStyles.Float, CultureInfo.InvariantCulture, out var north)
        && double.TryParse(lon, NumberStyles.Float, CultureInfo.InvariantCulture, out var east)
        && IsOnEarth(new(north, east))
            ? new(Verb.Position) { Position = new(north, east) }
            : null;

    public static bool IsOnEarth(Coordinates position) =>
        position is { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180, IsEmpty: false };

    [GeneratedRegex(@"\A['-]*street(?:-id)?[ :=]+(-?[0-9]{1,18})(?:[ ,]+(?:-*number +)?(\S.*))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex StreetCell();

    /// <summary>Both numbers need decimals: "50,8" may be one number, and would be 100 km off as two.</summary>
    [GeneratedRegex(@"\A(?:['-]*at[ :=]+|')?(-?[0-9]+[.,][0-9]+) *[,; ] *(-?[0-9]+[.,][0-9]+)\z", RegexOptions.IgnoreCase)]
    private static partial Regex PositionCell();
}

internal enum Verb
{
    Accept,
    Pick,
    Position,
    Dismiss,
    Reopen,
}
