using Geocode.Contracts;
using Geocode.Worker.Geometry;

namespace Geocode.Worker.Validation.Rows;

/// <summary>What is kept of the engine's result for a row: the status and the best candidate.</summary>
internal sealed record KeptResult(MatchStatus Status, string Reason)
{
    /// <summary>Further than a better survey moves a house or a street, so it is another place.</summary>
    private const double FarMetres = 2_000;

    public long? StreetId { get; init; }

    public string? Street { get; init; }

    public string? Number { get; init; }

    public string? Postcode { get; init; }

    public string? District { get; init; }

    public string? City { get; init; }

    public Coordinates Coordinates { get; init; }

    public Precision? Precision { get; init; }

    public double? Confidence { get; init; }

    public string? Alternatives { get; init; }

    public static KeptResult Of(GeocodeResult result) => result.Candidates is not [var best, ..]
        ? new(result.Status, result.Reason)
        : new(result.Status, result.Reason)
        {
            StreetId = best.StreetId,
            Street = best.Street,
            Number = best.Number,
            Postcode = best.Postcode,
            District = best.District,
            City = best.City,
            Coordinates = new(best.Lat, best.Lon),
            Precision = best.Precision,

            // Any new street shifts the last digits, which must not count as a new outcome for every row.
            Confidence = Math.Round(best.Confidence, 2),
            Alternatives = result is { Status: MatchStatus.Ambiguous, Candidates.Count: > 1 }
                ? string.Join("; ", result.Candidates.Skip(1).Select(Describe))
                : null,
        };

    /// <summary>
    /// Compares two matches of one address. A reference without its house numbers, or with latitude and longitude swapped,
    /// still matches every row. Street ids would not tell, since an import may renumber them.
    /// </summary>
    public bool IsCoarserOrFarFrom(KeptResult earlier) =>
        Precision < earlier.Precision
        || (Coordinates is ({ } lat, { } lon) && earlier.Coordinates is ({ } oldLat, { } oldLon)
            && GeoPoint.FromDegrees(lat, lon).MetresTo(GeoPoint.FromDegrees(oldLat, oldLon)) > FarMetres);

    private static string Describe(Candidate place)
    {
        string?[] town =
        [
            place.Postcode,
            place.City,
            place.District is null ? null : $"({place.District})",
            place.Near is null ? null : $"near {place.Near}",
        ];
        return $"{(place.Street is null ? "" : $"{place.Street}, ")}{string.Join(' ', town.OfType<string>())}";
    }
}
