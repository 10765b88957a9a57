using System.Text.Json;

namespace Geocode.Worker.Files.Addresses;

/// <summary>A row of an address file.</summary>
/// <param name="Cells">Exactly one cell for each column of the file.</param>
internal sealed record AddressRow(string[] Cells)
{
    /// <summary>Why the cells cannot be trusted to be the address; such a row is kept and marked invalid.</summary>
    public string? Fault { get; init; }

    /// <summary>The object that the row was read from, so that JSON output keeps its types and nesting.</summary>
    public JsonElement? Json { get; init; }

    /// <summary>Pads a short row. A long one has shifted cells: its surplus is kept in the last column.</summary>
    public static AddressRow Fit(string[] cells, int width, char separator)
    {
        if (cells.Length == width)
        {
            return new(cells);
        }

        var filled = Array.FindLastIndex(cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
        return filled <= width
            ? new([.. cells.Take(width), .. Enumerable.Repeat("", Math.Max(0, width - cells.Length))])
            : new([.. cells[..(width - 1)], string.Join(separator, cells[(width - 1)..filled])])
            {
                Fault = "The row has more cells than the header. A value that contains the separator needs quotes.",
            };
    }
}
