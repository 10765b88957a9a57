using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>A row of the user's table, as far as it concerns us.</summary>
internal sealed record SourceRow(string Key, Address Address, Coordinates Coordinates)
{
    public const int ColumnCount = 8;

    public static SourceRow Read(NpgsqlDataReader row) => new(row.GetString(0), ReadAddress(row, 1), Coordinates.Read(row, 6));

    public static Address ReadAddress(NpgsqlDataReader row, int first) => new()
    {
        Text = row.GetOrDefault<string>(first),
        Street = row.GetOrDefault<string>(first + 1),
        Number = row.GetOrDefault<string>(first + 2),
        Postcode = row.GetOrDefault<string>(first + 3),
        Town = row.GetOrDefault<string>(first + 4),
    };
}
