using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>A row of <c>geocode.validation_results</c>.</summary>
/// <param name="Key">The key of the user's row, as text.</param>
/// <param name="Input">The address that the verdict is about.</param>
/// <param name="KeptResult">What the engine made of it.</param>
/// <param name="WriteBack">How the table's coordinates relate to the verdict.</param>
/// <param name="Written">What the table held after our last write: the proof that its coordinates are ours.</param>
internal sealed record RowResult(string Key, Address Input, KeptResult KeptResult, WriteBack WriteBack, Coordinates Written)
{
    public const string VerdictColumns = """
        row_key, input_text, input_street, input_number, input_postcode, input_town, status, reason,
        street_id, street, number, postcode, district, city, lat, lon, precision, confidence, alternatives
        """;

    public const string Columns = $"{VerdictColumns}, write_back, written_lat, written_lon";

    public const int ColumnCount = 22;

    public static RowResult Read(NpgsqlDataReader row, int first) => new(
        row.GetString(first),
        SourceRow.ReadAddress(row, first + 1),
        new(SqlName.Parse<MatchStatus>(row.GetString(first + 6)), row.GetString(first + 7))
        {
            StreetId = row.GetOrDefault<long?>(first + 8),
            Street = row.GetOrDefault<string>(first + 9),
            Number = row.GetOrDefault<string>(first + 10),
            Postcode = row.GetOrDefault<string>(first + 11),
            District = row.GetOrDefault<string>(first + 12),
            City = row.GetOrDefault<string>(first + 13),
            Coordinates = Coordinates.Read(row, first + 14),
            Precision = row.GetOrDefault<string>(first + 16) is { } precision ? SqlName.Parse<Precision>(precision) : null,
            Confidence = row.GetOrDefault<double?>(first + 17),
            Alternatives = row.GetOrDefault<string>(first + 18),
        },
        SqlName.Parse<WriteBack>(row.GetString(first + 19)),
        Coordinates.Read(row, first + 20));

    public void Write(NpgsqlBinaryImporter copy)
    {
        copy.Write(Key);
        copy.Write(Input.Text);
        copy.Write(Input.Street);
        copy.Write(Input.Number);
        copy.Write(Input.Postcode);
        copy.Write(Input.Town);
        copy.Write(KeptResult.Status.ToSql());
        copy.Write(KeptResult.Reason);
        copy.Write(KeptResult.StreetId);
        copy.Write(KeptResult.Street);
        copy.Write(KeptResult.Number);
        copy.Write(KeptResult.Postcode);
        copy.Write(KeptResult.District);
        copy.Write(KeptResult.City);
        KeptResult.Coordinates.Write(copy);
        copy.Write(KeptResult.Precision?.ToSql());
        copy.Write(KeptResult.Confidence);
        copy.Write(KeptResult.Alternatives);
        copy.Write(WriteBack.ToSql());
        Written.Write(copy);
    }
}
