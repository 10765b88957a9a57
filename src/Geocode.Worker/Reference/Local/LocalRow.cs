using System.Globalization;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Npgsql;

namespace Geocode.Worker.Reference.Local;

/// <summary>A row of one of the <c>local_</c> tables.</summary>
/// <param name="Kind">Which table it is in.</param>
/// <param name="Id">Its id there.</param>
/// <param name="Text">The name, or the number of a house.</param>
internal sealed record LocalRow(LocalKind Kind, long Id, string Text)
{
    public const string SelectSql = """
        SELECT 'street', id, name, town_id, NULL::int8, parent_name, lat, lon, postcode, array_remove(alt_names, NULL),
               added_by, added_at
        FROM geocode.local_streets
        UNION ALL
        SELECT 'house', id, number, NULL, street_id, parent_name, lat, lon, NULL, NULL, added_by, added_at
        FROM geocode.local_addresses
        UNION ALL
        SELECT 'name', id, name, town_id, street_id, parent_name, 0, 0, NULL, NULL, added_by, added_at FROM geocode.local_names
        ORDER BY added_at, 1 DESC, id
        """;

    public long? TownId { get; init; }

    public long? StreetId { get; init; }

    /// <summary>The name of its town or street.</summary>
    public string? ParentName { get; init; }

    public double Lat { get; init; }

    public double Lon { get; init; }

    public string? Postcode { get; init; }

    public IReadOnlyList<string>? AltNames { get; init; }

    public string AddedBy { get; init; } = "";

    public DateTime AddedAt { get; init; }

    /// <summary>Why it is left out of the index, if it is.</summary>
    public string? Problem { get; init; }

    /// <summary>What a user calls it by, such as <c>name:3</c>.</summary>
    public string Handle => HandleOf(Kind, Id);

    public static string HandleOf(LocalKind kind, long id) => string.Create(CultureInfo.InvariantCulture, $"{kind.ToSql()}:{id}");

    public static LocalRow Read(NpgsqlDataReader row) =>
        new(SqlName.Parse<LocalKind>(row.GetString(0)), row.GetInt64(1), row.GetString(2))
        {
            TownId = row.GetOrDefault<long?>(3),
            StreetId = row.GetOrDefault<long?>(4),
            ParentName = row.GetOrDefault<string>(5),
            Lat = row.GetDouble(6),
            Lon = row.GetDouble(7),
            Postcode = row.GetOrDefault<string>(8),
            AltNames = row.GetOrDefault<string[]>(9),
            AddedBy = row.GetString(10),
            AddedAt = row.GetDateTime(11),
        };

    public string Describe()
    {
        var parent = $"{(TownId is null ? "street" : "town")} {TownId ?? StreetId}"
            + (ParentName is null ? "" : $" {Quoted.Text(ParentName)}");
        return Kind == LocalKind.Name
            ? $"{Quoted.Text(Text)} means {parent}"
            : string.Create(CultureInfo.InvariantCulture, $"{Quoted.Text(Text)} of {parent} is at {Lat:0.######},{Lon:0.######}");
    }
}

internal enum LocalKind
{
    Street,
    House,
    Name,
}
