using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>As much of a staged change as it takes to write or clear the row's coordinates.</summary>
/// <param name="Key">The key of the user's row, as text.</param>
/// <param name="Input">The address when the row was read.</param>
/// <param name="Action">A write or a clearing.</param>
/// <param name="Old">The table's coordinates when the row was read.</param>
/// <param name="New">What they become.</param>
/// <param name="Written">The proof of our last write, which stays if this one fails.</param>
internal sealed record PendingWrite(
    string Key, Address Input, TableAction Action, Coordinates Old, Coordinates New, Coordinates Written)
{
    public const string Columns = """
        row_key, input_text, input_street, input_number, input_postcode, input_town, action,
        old_lat, old_lon, lat, lon, written_lat, written_lon
        """;

    public static PendingWrite Read(NpgsqlDataReader row)
    {
        var action = SqlName.Parse<TableAction>(row.GetString(6));
        var target = action == TableAction.Write ? Coordinates.Read(row, 9) : Coordinates.Empty;
        var input = SourceRow.ReadAddress(row, 1);
        return new(row.GetString(0), input, action, Coordinates.Read(row, 7), target, Coordinates.Read(row, 11));
    }

    /// <summary>Whether the row still is what this write was decided for.</summary>
    public bool Fits(SourceRow row) => row.Address == Input && row.Coordinates == Old;
}

/// <summary>A write that did not leave the very coordinates that it meant to: it was hindered, or the column rounds.</summary>
internal sealed record WriteDeparture(string Key, WriteBack WriteBack, Coordinates Written);
