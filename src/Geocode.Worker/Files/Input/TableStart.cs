namespace Geocode.Worker.Files.Input;

/// <summary>The first rows of a table that are not blank, and which of them is the header.</summary>
/// <param name="Rows">The rows, titles included.</param>
/// <param name="TitleRows">How many rows stand above the header.</param>
/// <param name="KnownHeaders">How many cells of the header name a column that is looked for.</param>
internal sealed record TableStart(IReadOnlyList<string[]> Rows, int TitleRows, int KnownHeaders)
{
    public const int SampleRows = 50;

    // "Exported:" and a date make a title of two cells.
    private const int TitleCells = 2;

    // Over a single column a title looks like data, so few rows are given up as one.
    private const int TitleRowsOverOneColumn = 3;

    public string[] Header => Rows.Count == 0 ? [] : Rows[TitleRows];

    public int Width => Filled(Header);

    public IEnumerable<string[]> Sample => Rows.Skip(TitleRows + 1);

    /// <summary>The header is the row with the most known words that has only titles above it; else the first row.</summary>
    public static TableStart Find(IReadOnlyList<string[]> rows, Func<string, bool> isKnownHeader)
    {
        var best = new TableStart(rows, 0, 0);
        var widestAbove = 0;
        for (var i = 0; i < rows.Count; i++)
        {
            var width = Filled(rows[i]);
            var belowTitles = (widestAbove <= TitleCells || widestAbove < width) && (width > 1 || i <= TitleRowsOverOneColumn);
            var known = belowTitles ? rows[i].Take(FileLimits.Columns).Count(isKnownHeader) : 0;

            // One known word may be a town's name in a list of addresses, whose rows above it would then be lost.
            if (known == 1 && widestAbove > 1 && (widestAbove >= width || rows[i].Any(cell => cell.Any(char.IsAsciiDigit))))
            {
                known = 0;
            }

            if (known > best.KnownHeaders || (known > 0 && known == best.KnownHeaders && best.Width == 1 && width > 1))
            {
                best = new(rows, i, known);
            }

            widestAbove = rows[i] is [['#', ..] or [.., ':'], ..] ? widestAbove : Math.Max(widestAbove, width);
        }

        return best;
    }

    private static int Filled(string[] row) => row.Count(cell => !string.IsNullOrWhiteSpace(cell));
}
