using Geocode.Contracts;

namespace Geocode.Worker.Files.Output;

/// <summary>The columns of a result file: those of the input, then the best candidate's.</summary>
internal sealed class ResultColumns
{
    // Seven decimals of a degree are a centimetre.
    private const int DegreeDecimals = 7;
    private const int ConfidenceDecimals = 4;

    private static readonly string[] Statuses = LowerCaseNames<MatchStatus>();
    private static readonly string[] Precisions = LowerCaseNames<Precision>();

    // A result file of version 0.1.0 has only the columns up to geo_reason.
    private const int FirstColumns = 12;

    private readonly HashSet<string> _earlierResults;

    public ResultColumns(IReadOnlyList<string> header)
    {
        _earlierResults = !Added.Take(FirstColumns).All(header.Contains) ? []
            : [.. header.Contains("geo_reason_code") ? Added : Added.Take(FirstColumns)];
        Kept = [.. header.Select((name, column) => (column, Name: Rename(name))).Where(kept => kept.Name is not null)!];
    }

    public static IReadOnlyList<string> Added { get; } =
    [
        "geo_status", "geo_precision", "geo_confidence", "geo_lat", "geo_lon", "geo_street_id",
        "geo_street", "geo_number", "geo_postcode", "geo_district", "geo_city", "geo_reason",
        "geo_unit", "geo_region", "geo_country", "geo_place", "geo_reason_code", "geo_cross_street",
    ];

    /// <summary>The input's columns, with the names they have in the output.</summary>
    public IReadOnlyList<(int Column, string Name)> Kept { get; }

    public static string Name(MatchStatus status) => Statuses[(int)status];

    /// <summary>The values of <see cref="Added"/>: each a string, a decimal or null.</summary>
    public static object?[] Values(GeocodeResult result)
    {
        var best = result.Candidates is [var first, ..] ? first : null;
        return
        [
            Name(result.Status), best is null ? null : Precisions[(int)best.Precision],
            Round(best?.Confidence, ConfidenceDecimals),
            Degrees(best?.Lat), Degrees(best?.Lon), (decimal?)best?.StreetId,
            best?.Street, best?.Number, best?.Postcode, best?.District, best?.City, result.Reason,
            best?.Unit, best?.Region, best?.Country, best?.Place, result.ReasonCode, best?.CrossStreet,
        ];
    }

    /// <summary>As a decimal, a number is never written with an exponent.</summary>
    public static decimal? Degrees(double? value) => Round(value, DegreeDecimals);

    /// <summary>
    /// The output's name for a column of the input. The results of an earlier run are replaced (null), and a column of the
    /// user's own that is named like a result steps aside.
    /// </summary>
    public string? Rename(string name) => !Added.Contains(name) ? name : _earlierResults.Contains(name) ? null : $"input_{name}";

    private static decimal? Round(double? value, int decimals) =>
        value is { } number ? (decimal)Math.Round(number, decimals) : null;

    private static string[] LowerCaseNames<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
}
