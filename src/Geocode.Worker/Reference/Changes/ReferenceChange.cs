using Geocode.Worker.Files;

namespace Geocode.Worker.Reference.Changes;

/// <summary>What an import does to one table.</summary>
internal sealed record RowChange(long Kept, long Added, long Removed)
{
    public double RemovedPercent => Removed == 0 ? 0 : 100.0 * Removed / (Kept + Removed);

    public override string ToString() => $"{Added:N0} added, {Removed:N0} removed, {Kept:N0} kept";
}

/// <summary>What an import does to the reference, with the names of a few cities that it removes.</summary>
internal sealed record ReferenceChange(
    RowChange Towns, RowChange Streets, RowChange Houses, RowChange Places, RowChange Crossings, IReadOnlyList<string> LostCities)
{
    public double RemovedPercent => new[] { Streets, Houses, Places, Crossings }.Max(table => table.RemovedPercent);

    public IEnumerable<string> Lines =>
    [
        $"Towns: {Towns}.", $"Streets: {Streets}.", $"Addresses: {Houses}.",
        .. Optional.Where(table => table.Change != new RowChange(0, 0, 0)).Select(table => $"{table.Name}: {table.Change}."),
    ];

    /// <summary>Such as <c>62% of the streets and 70% of the addresses in use, and cities such as "Bonn"</c>.</summary>
    public string Loss => $"{Streets.RemovedPercent:F0}% of the streets and {Houses.RemovedPercent:F0}% of the addresses in use"
        + string.Concat(Optional.Where(table => table.Change.Removed > 0)
            .Select(table => $", {table.Change.RemovedPercent:F0}% of the {table.Name.ToLowerInvariant()}"))
        + (LostCities.Count == 0 ? "" : $", and cities such as {string.Join(", ", LostCities.Select(Quoted.Text))}");

    /// <summary>Many references have none of these, and nothing is then said of them.</summary>
    private (string Name, RowChange Change)[] Optional => [(nameof(Places), Places), (nameof(Crossings), Crossings)];
}
