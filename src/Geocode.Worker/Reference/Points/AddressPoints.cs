using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Layouts;
using Geocode.Worker.Reference.Records;

namespace Geocode.Worker.Reference.Points;

/// <summary>Reads files with one row an address and its position into a survey, and keeps account of what it did.</summary>
internal sealed class AddressPoints(Survey survey, IReadOnlyList<FoundFile> all, ReferenceReading reading)
{
    private const int RowsBetweenReports = 8192;

    private readonly List<string> _files = [];
    private readonly List<string> _remarks = [];
    private long _rows;

    /// <summary>How many files have turned out to hold addresses.</summary>
    public int Files => _files.Count;

    public HashSet<Layout> Layouts { get; } = [];

    /// <summary>Sentences on what was read and how. Files of one layout share theirs.</summary>
    public IEnumerable<string> Account => _files is [] ? [] : _remarks.Distinct()
        .Prepend($"Read {_rows:N0} rows from {(_files is [var only] ? only : $"{_files.Count:N0} files")}.");

    /// <summary>Returns the error to give if no other file has addresses either; null if this one has.</summary>
    public UserErrorException? Read(FoundFile found, InputFile file)
    {
        var text = FileSignature.OpenText(file, reading.Options);
        using var records = PointFile.Open(text, found, all, reading.Options);
        if (records.Header is [])
        {
            return new($"{file.Name} is empty. It needs a header such as street,number,lat,lon,postcode,city.");
        }

        // Flags are meant for the files of addresses, and not for the notes that came with them.
        var options = found.IsNamed || HasFlaggedColumn(records.Header) ? reading.Options : reading.Options with { Columns = [] };
        var columns = new PartColumns(file.Name, records.Header, options);
        if (!columns.HasStreet || !columns.HasNumber)
        {
            return columns.Missing();
        }

        _files.Add(columns.Missing() is { } missing ? throw missing : file.Name);
        for (var more = records.Read(); more;)
        {
            columns = columns.Header == records.Header ? columns : new(file.Name, records.Header, options);
            more = columns.Missing() is { } lack ? throw lack : ReadRows(file, records, columns);
        }

        if (text.IsGuessed)
        {
            _remarks.Add($"{file.Name} is not UTF-8 and was read as Windows-1252.");
        }

        return null;
    }

    private bool HasFlaggedColumn(string[] header) => reading.Options.Columns.Any(flag => flag.Header is ""
        || (int.TryParse(flag.Header, out var position) && position <= header.Length)
        || header.Any(name => HeaderWords.Fold(name) == HeaderWords.Fold(flag.Header)));

    /// <summary>From the current row on, until the header changes. False at the end of the file.</summary>
    private bool ReadRows(InputFile file, IRecords records, PartColumns columns)
    {
        var row = new PointRow(file.Name, records, columns);
        var positions = new PointPositions(row, records.Crs, reading);
        var labels = new PointLabels(row, survey, Names.Clean(Path.GetFileName(file.Name).Split('.')[0].Replace('_', ' ')));
        var unread = new UnreadColumns(columns.Header, columns.Unread);
        bool more;
        do
        {
            if (_rows++ % RowsBetweenReports == 0)
            {
                reading.Show($"Reading {Path.GetFileName(file.Name)}", file.Fraction);
            }

            unread.Look(records.Text);
            Add(row, positions, labels);
        }
        while ((more = records.Read()) && records.Header == columns.Header);

        var layout = columns.Layout == Layout.Unknown ? "" : $", as in {columns.Layout.Name}";
        Layouts.Add(columns.Layout);
        _remarks.Add($"Took {columns.Description}{layout}.");
        _remarks.AddRange(positions.Converted.Select(system => $"Converted coordinates from {system}."));
        _remarks.AddRange(unread.Remark(reading.Options));
        return more;
    }

    private void Add(PointRow row, PointPositions positions, PointLabels labels)
    {
        if (row.IsRetired)
        {
            survey.Skipped.Add("addresses that no longer exist");
        }
        else if (positions.Read(out var lack) is not { } point)
        {
            survey.Skipped.Add(lack);
        }
        else if (survey.Text(row.Street()) is not { } street)
        {
            survey.Skipped.Add("rows without a street");
        }
        else
        {
            var number = survey.Text(row.Number());
            if (number is not null && NumberCell.IsDate(number))
            {
                survey.Skipped.Add("house numbers that a spreadsheet has turned into dates");
                number = null;
            }

            survey.Add(labels.Read(street, point), new(point, number));
        }
    }
}
