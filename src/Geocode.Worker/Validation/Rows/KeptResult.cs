using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>What is kept of the engine's result for a row: the status and the best candidate.</summary>
internal sealed record KeptResult(MatchStatus Status, string Reason)
{
    public const string Columns = """
        status, reason, street_id, street, number, postcode, district, city, lat, lon, precision, confidence, alternatives,
        reason_code, unit, region, country, place, cross_street
        """;

    public const int ColumnCount = 19;

    public string? ReasonCode { get; init; }

    public long? StreetId { get; init; }

    public string? Street { get; init; }

    public string? Number { get; init; }

    public string? Postcode { get; init; }

    public string? District { get; init; }

    public string? City { get; init; }

    public string? Unit { get; init; }

    public string? Region { get; init; }

    public string? Country { get; init; }

    public string? Place { get; init; }

    public string? CrossStreet { get; init; }

    public Coordinates Coordinates { get; init; }

    public Precision? Precision { get; init; }

    public double? Confidence { get; init; }

    public string? Alternatives { get; init; }

    public static KeptResult Of(GeocodeResult result) => result.Candidates is not [var best, ..]
        ? new(result.Status, result.Reason) { ReasonCode = result.ReasonCode }
        : new(result.Status, result.Reason)
        {
            ReasonCode = result.ReasonCode,
            StreetId = best.StreetId,
            Street = best.Street,
            Number = best.Number,
            Postcode = best.Postcode,
            District = best.District,
            City = best.City,
            Unit = best.Unit,
            Region = best.Region,
            Country = best.Country,
            Place = best.Place,
            CrossStreet = best.CrossStreet,
            Coordinates = new(best.Lat, best.Lon),
            Precision = best.Precision,

            // Any new street shifts the last digits, which must not count as a new outcome for every row.
            Confidence = Math.Round(best.Confidence, 2),
            Alternatives = result is { Status: MatchStatus.Ambiguous, Candidates.Count: > 1 }
                ? string.Join("; ", result.Candidates.Skip(1).Select(Describe))
                : null,
        };

    public static KeptResult Read(NpgsqlDataReader row, int first)
    {
        string? Text(int column) => row.GetOrDefault<string>(first + column);
        return new(SqlName.Parse<MatchStatus>(Text(0)!), Text(1)!)
        {
            StreetId = row.GetOrDefault<long?>(first + 2),
            Street = Text(3),
            Number = Text(4),
            Postcode = Text(5),
            District = Text(6),
            City = Text(7),
            Coordinates = Coordinates.Read(row, first + 8),
            Precision = Text(10) is { } precision ? SqlName.Parse<Precision>(precision) : null,
            Confidence = row.GetOrDefault<double?>(first + 11),
            Alternatives = Text(12),
            ReasonCode = Text(13),
            Unit = Text(14),
            Region = Text(15),
            Country = Text(16),
            Place = Text(17),
            CrossStreet = Text(18),
        };
    }

    public void Write(NpgsqlBinaryImporter copy)
    {
        copy.Write(Status.ToSql());
        copy.Write(Reason);
        copy.Write(StreetId);
        copy.Write(Street);
        copy.Write(Number);
        copy.Write(Postcode);
        copy.Write(District);
        copy.Write(City);
        Coordinates.Write(copy);
        copy.Write(Precision?.ToSql());
        copy.Write(Confidence);
        copy.Write(Alternatives);
        copy.Write(ReasonCode);
        copy.Write(Unit);
        copy.Write(Region);
        copy.Write(Country);
        copy.Write(Place);
        copy.Write(CrossStreet);
    }

    private static string Describe(Candidate other)
    {
        string?[] town =
        [
            other.Postcode,
            other.City,
            other.District is null ? null : $"({other.District})",
            other.Near is null ? null : $"near {other.Near}",
        ];
        var street = StreetText.Of(other.Street, other.CrossStreet);
        return string.Join(", ", new[] { other.Place, street, string.Join(' ', town.OfType<string>()) }.OfType<string>());
    }
}
