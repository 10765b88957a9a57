using CsvHelper;

namespace Geocode.Worker.Files.Input;

/// <summary>A reading of the first rows of a delimited file: with which separator, and which row is the header.</summary>
/// <param name="Separator">The character between cells.</param>
/// <param name="Start">The first rows, split that way.</param>
internal sealed record CsvLayout(char Separator, TableStart Start)
{
    /// <summary>Stands for the separator of a file with one column, whose commas are text.</summary>
    public const char NoSeparator = '\u001F';

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>Tries each separator, and keeps the one under which the header has the most known words.</summary>
    public static CsvLayout Detect(InputText text, ReadOptions options, Func<string, bool> isKnownHeader)
    {
        var hint = Hint(text.Head);
        char[] separators = (options.Separator ?? hint) is { } given ? [given] : Separators;
        return separators
            .Select(separator => Read(text, separator, hint is not null, isKnownHeader))
            .MaxBy(layout => (layout.Start.KnownHeaders, !IsHalfSplit(layout), layout.Start.Width))!
            .KeepingOneColumnWhole(options);
    }

    /// <summary>Below a known header of one cell, commas are text.</summary>
    public CsvLayout KeepingOneColumnWhole(ReadOptions options) =>
        Start is { KnownHeaders: > 0, Header.Length: 1 } && options.Separator is null
            ? this with { Separator = NoSeparator }
            : this;

    public static CsvReaderOptions ReaderOptions(char separator) => new()
    {
        Separator = separator,
        DetectSeparatorHint = false,
        HasHeader = false,
        TrackLineNumbers = true,
        MaxRecordSize = FileLimits.RowBytes,
    };

    /// <summary>Excel's <c>sep=;</c> line.</summary>
    public static char? Hint(string head) =>
        head.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator, '\r' or '\n' or '"', ..]
            && Separators.Contains(separator) ? separator : null;

    /// <summary>"Straße, Nr.;PLZ, Ort" has known words between its commas too, and a semicolon left over.</summary>
    private static bool IsHalfSplit(CsvLayout layout) =>
        layout.Start.KnownHeaders > 0 && layout.Start.Header.Any(cell => cell.AsSpan().ContainsAny(';', '\t'));

    private static CsvLayout Read(InputText text, char separator, bool hasHint, Func<string, bool> isKnownHeader)
    {
        using var csv = CsvReader.FromText(text.Head, ReaderOptions(separator) with { TrimWhitespace = true });
        var rows = new List<string[]>();
        while (rows.Count <= TableStart.SampleRows && csv.Read())
        {
            if (!CsvTable.IsBlank(csv))
            {
                rows.Add(csv.Current.ToArray());
            }
        }

        // The head may end in the middle of its last row.
        if (!text.HeadIsAll && rows.Count > 1)
        {
            rows.RemoveAt(rows.Count - 1);
        }

        return new(separator, TableStart.Find(hasHint && rows.Count > 0 ? rows[1..] : rows, isKnownHeader));
    }
}
