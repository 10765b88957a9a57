using System.Globalization;
using Geocode.Worker.Files;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Review.Deciding;

/// <summary>A choice for one row, and what the person knew of the row. It is refused if any of that no longer holds.</summary>
internal sealed record Order(string Key, Choice Choice)
{
    /// <summary>That of the row's <c>CaseId</c>.</summary>
    public uint? Stamp { get; init; }

    /// <summary>The table's coordinates.</summary>
    public Coordinates? Held { get; init; }

    public int? Revision { get; init; }
}

/// <summary>What became of an order.</summary>
/// <param name="Key">The key of the row.</param>
/// <param name="Refusal">Why nothing was done, as the rest of a sentence that begins with the row.</param>
internal sealed record Outcome(string Key, string? Refusal = null)
{
    /// <summary>The new decision; null for a row that was reopened.</summary>
    public Decision? Decision { get; init; }

    /// <summary>The row's result, and what happens to its coordinates.</summary>
    public RowChange? Change { get; init; }

    /// <summary>Whether it was refused only because the same person has decided the same before.</summary>
    public bool IsRepeat { get; init; }

    public string Describe()
    {
        var coordinates = Change?.Action switch
        {
            TableAction.Write =>
                string.Create(CultureInfo.InvariantCulture, $"are now {Change.New.Lat:0.######},{Change.New.Lon:0.######}"),
            TableAction.Clear => "were cleared",
            _ => "stay as they are",
        };
        return $"Row {Quoted.Text(Key)} "
            + (Refusal ?? $"was {Decision?.Describe() ?? "reopened"}. Its coordinates {coordinates}.");
    }
}
