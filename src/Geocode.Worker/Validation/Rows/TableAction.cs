namespace Geocode.Worker.Validation.Rows;

/// <summary>What is to happen to the coordinates of a row in the user's table.</summary>
internal enum TableAction
{
    None,
    Write,
    Clear,
}
