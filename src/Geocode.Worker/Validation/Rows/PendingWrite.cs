using Geocode.Contracts;

namespace Geocode.Worker.Validation.Rows;

/// <summary>The wish to change the coordinates of one row, provided that the row is still as it was read.</summary>
/// <param name="Key">The key of the user's row, as text.</param>
/// <param name="Input">The address when the row was read.</param>
/// <param name="Old">The table's coordinates when the row was read.</param>
/// <param name="WasOurs">Whether we had written those.</param>
/// <param name="New">What they become.</param>
internal sealed record PendingWrite(string Key, Address Input, Coordinates Old, bool WasOurs, Coordinates New)
{
    public bool Fits(SourceRow row) => row.Address == Input && row.Coordinates == Old;
}
