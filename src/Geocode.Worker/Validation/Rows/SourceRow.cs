using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>A row of the user's table, as far as it concerns us.</summary>
internal sealed record SourceRow(string Key, Address Address, Coordinates Coordinates, string? Label = null)
{
    public const int ColumnCount = InputAddress.ColumnCount + 4;

    /// <summary>A row without an address has no label either: its customer may have asked to be forgotten.</summary>
    public static SourceRow Read(NpgsqlDataReader row)
    {
        var address = InputAddress.Read(row, 1);
        var label = address == InputAddress.Empty ? null : row.GetOrDefault<string>(ColumnCount - 1);
        return new(row.GetString(0), address, Coordinates.Read(row, ColumnCount - 3), label);
    }
}
