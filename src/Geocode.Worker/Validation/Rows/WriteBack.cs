namespace Geocode.Worker.Validation.Rows;

/// <summary>How the coordinates in the user's table relate to a row's verdict.</summary>
internal enum WriteBack
{
    /// <summary>There is nothing to write.</summary>
    None,

    /// <summary>The table has the verdict's position.</summary>
    Written,

    /// <summary>There is a position to write, but somebody else's is in the way.</summary>
    Kept,

    /// <summary>Still due: the application held the row locked.</summary>
    Locked,

    /// <summary>Still due: the row changed between reading and writing.</summary>
    Edited,

    /// <summary>Still due: a constraint, trigger or policy of the table refused the change.</summary>
    Refused,

    /// <summary>An operator took our write back, and the verdict has not changed since.</summary>
    Undone,
}
