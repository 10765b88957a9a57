namespace Geocode.Worker.Validation.Rows;

/// <summary>What a run means to do about one row: a row of <c>geocode.validation_changes</c>.</summary>
/// <param name="Result">The result as it will be stored if the table takes the new coordinates as they are.</param>
/// <param name="Old">The table's coordinates when the row was read.</param>
/// <param name="New">What they become; the same if the table is left alone.</param>
internal sealed record RowChange(RowResult Result, Coordinates Old, Coordinates New)
{
    /// <summary>Whether we had written the old coordinates.</summary>
    public bool WasOurs { get; init; }

    /// <summary>Whether the row has no stored result yet.</summary>
    public bool IsNew { get; init; }

    /// <summary>Whether it loses its match, gets a worse one, or loses the coordinates that we gave it.</summary>
    public bool IsLost { get; init; }

    public TableAction Action => New == Old ? TableAction.None : New.IsEmpty ? TableAction.Clear : TableAction.Write;
}
