using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Files.Addresses;

/// <summary>An Excel workbook. Rows stream from a temporary copy; only the table of shared strings is held in memory.</summary>
internal sealed class Workbook(InputFile file) : IDisposable
{
    // The library steps through every empty row and column before a cell, however far out it claims to be.
    private const int MostSheetRows = 1 << 20;
    private const int MostSheetColumns = 1 << 14;

    private readonly FileStream _copy = TemporaryFile.Create();
    private IExcelDataReader? _reader;

    public AddressTable Read(ReadOptions options, AddressFileShape shape)
    {
        file.Content.CopyTo(_copy);
        var sheets = Guarded(() => ReadSheets(shape.HasHeader ? AddressColumns.Recognizer(options) : _ => false));
        var sheet = Choose(sheets, shape.Sheet);
        var start = sheet.Start;
        var width = start.Rows.Skip(start.TitleRows).Max(row => row.Length);
        if (sheet.Columns > width)
        {
            // The further columns may be merely formatted, or hold a remark far down.
            width = ReadRows(sheet.Position).Skip(start.TitleRows).Max(row => row.Length);
        }

        (var header, options) = shape.HasHeader
            ? ([.. AddressRow.Fit(start.Header, width, ',').Cells.Select(cell => cell.Trim())], options)
            : AddressTable.Unnamed(width, options);
        var rows = ReadRows(sheet.Position).Skip(shape.HasHeader ? start.TitleRows + 1 : 0);
        var fitted = rows.Select(cells => AddressRow.Fit(cells, header.Length, ','));
        return new(header, new(file.Name, header, start.Sample, options), fitted)
        {
            Format = InputFormat.Xlsx,
            Separator = options.Separator ?? ',',
            TitleRows = start.TitleRows,
            Note = shape.HasHeader ? AddressTable.DoubtAbout(start) : null,
            Fraction = () => _reader!.RowCount > 0 ? (double)_reader.Depth / _reader.RowCount : null,
        };
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _copy.Dispose();
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        // A postcode is often a number that its format pads with zeros.
        double number when double.IsInteger(number) && reader.GetNumberFormatString(column) is { Length: > 1 and < 20 } format
            && !format.AsSpan().ContainsAnyExcept('0') => number.ToString(format, CultureInfo.InvariantCulture),
        double number when double.IsInteger(number) && Math.Abs(number) < 1e18 =>
            ((long)number).ToString(CultureInfo.InvariantCulture),
        DateTime time =>
            time.ToString(time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        bool value => value ? "TRUE" : "FALSE",
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private List<Sheet> ReadSheets(Func<string, bool> isKnownHeader)
    {
        CheckArchive();
        _copy.Position = 0;

        // The library asks for this code page as soon as its options are made, so it must be registered before that.
        var fallback = Encodings.Windows1252;
        _reader = ExcelReaderFactory.CreateReader(_copy, new() { FallbackEncoding = fallback, LeaveOpen = true });
        var sheets = new List<Sheet>();
        do
        {
            if (_reader.RowCount > MostSheetRows || _reader.FieldCount > MostSheetColumns)
            {
                throw new UserErrorException(
                    $"{file.Name} has a cell beyond Excel's limits of {MostSheetRows} rows and {MostSheetColumns} columns. " +
                    "Save it again as .xlsx or CSV.");
            }

            var rows = new List<string[]>();
            while (rows.Count < TableStart.SampleRows && NextRow() is { } row)
            {
                rows.Add(row);
            }

            var isVisible = _reader.VisibleState == "visible";
            sheets.Add(new(sheets.Count + 1, _reader.Name, isVisible, _reader.FieldCount, TableStart.Find(rows, isKnownHeader)));
        }
        while (_reader.NextResult());
        return sheets;
    }

    /// <summary>An entry never yields more than the size it declares, so the directory is enough to refuse a bomb.</summary>
    private void CheckArchive()
    {
        if (!file.Content.Head.StartsWith("PK"u8))
        {
            return;
        }

        using var archive = new ZipArchive(_copy, ZipArchiveMode.Read, leaveOpen: true);
        FileLimits.CheckExpansion(file.Name, _copy.Length, archive.Entries.Sum(entry => entry.Length));
        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new UserErrorException(archive.GetEntry("content.xml") is null
                ? $"{file.Name} is a zip archive but no Excel workbook. Unpack it, or save it as .xlsx or CSV."
                : $"{file.Name} is an OpenDocument file (.ods). Save it as .xlsx or CSV.");
        }
    }

    private Sheet Choose(List<Sheet> sheets, string? name)
    {
        var filled = sheets.Where(sheet => sheet.Start.Rows.Count > 0).ToList();
        var names = string.Join(", ", filled.Select(sheet => Quoted.Text(sheet.Name)));
        if (filled.Count == 0)
        {
            throw new UserErrorException($"{file.Name} is empty. Give a file with addresses.");
        }

        if (name is not null)
        {
            return filled.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? filled.Find(sheet => sheet.Position.ToString(CultureInfo.InvariantCulture) == name)
                ?? throw new UserErrorException(
                    $"{file.Name} has no sheet {Quoted.Text(name)} with rows. Give --sheet one of {names}.");
        }

        // Addresses on a second sheet would be dropped unseen, so only a sheet without a rival is picked.
        var likeliest = filled.GroupBy(sheet => (sheet.Start.KnownHeaders > 0, sheet.IsVisible)).MaxBy(group => group.Key)!;
        return likeliest.ToList() is [var only]
            ? only
            : throw new UserErrorException(
                $"{file.Name} has several sheets that may hold the addresses. Give --sheet one of {names}.");
    }

    private IEnumerable<string[]> ReadRows(int position)
    {
        _reader!.Reset();
        for (var i = 1; i < position; i++)
        {
            Guarded(_reader.NextResult);
        }

        while (Guarded(NextRow) is { } row)
        {
            yield return row;
        }
    }

    /// <summary>The next row that is not blank, up to its last filled cell; null at the end of the sheet.</summary>
    private string[]? NextRow()
    {
        while (_reader!.Read())
        {
            var width = _reader.FieldCount;
            while (width > 0 && string.IsNullOrWhiteSpace(Text(_reader, width - 1)))
            {
                width--;
            }

            if (width > FileLimits.Columns)
            {
                throw FileLimits.TooManyColumns(file.Name);
            }

            if (width > 0)
            {
                string[] cells = [.. Enumerable.Range(0, width).Select(column => Text(_reader, column))];
                return cells.Sum(cell => (long)cell.Length) <= FileLimits.RowBytes
                    ? cells
                    : throw FileLimits.RowTooLong(file.Name, _reader.Depth + 1);
            }
        }

        return null;
    }

    /// <summary>The library meets damage with whatever exception the zip, XML or cell parser happens to throw.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw new UserErrorException($"{file.Name} is protected by a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not (UserErrorException or OutOfMemoryException))
        {
            throw new UserErrorException($"{file.Name} is not a readable Excel workbook. Save it again as .xlsx or CSV.", error);
        }
    }

    private sealed record Sheet(int Position, string Name, bool IsVisible, int Columns, TableStart Start);
}
