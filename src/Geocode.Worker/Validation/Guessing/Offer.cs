using Geocode.Worker.Database;

namespace Geocode.Worker.Validation.Guessing;

/// <summary>A value that a row offers as a part of its address: a column, a member of a JSON column, or a lookup.</summary>
/// <param name="Header">What a file would call it.</param>
/// <param name="Sql">How it is read from the row <c>t</c>.</param>
/// <param name="Column">The column of the row that it starts from.</param>
internal sealed record Offer(string Header, string Sql, Column Column)
{
    public bool IsColumn { get; init; }

    /// <summary>The columns of other tables that it reads.</summary>
    public IReadOnlyList<(Relation Table, Column Column)> Reads { get; init; } = [];
}
