using System.CommandLine;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Files.Output;

namespace Geocode.Worker.Commands;

/// <summary>The flags of <c>resolve</c> that say where and how results are written.</summary>
internal sealed class WriteFlags
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write, in place of standard output: .csv, .jsonl or .geojson, perhaps with .gz.",
        HelpName = "FILE",
    };

    private readonly Option<OutputFormat?> _format = new("--output-format")
    {
        Description = "The format to write. If left out it follows the output's name, and then the input.",
        HelpName = "csv|jsonl|geojson",
    };

    private readonly Option<string> _decimal = new("--decimal")
    {
        Description = "The decimal mark of the added CSV columns. If left out: comma between semicolons, otherwise point.",
    };

    private readonly Option<bool> _verbatim = Verbatim();

    public WriteFlags(Command command)
    {
        command.Options.Add(_output);
        command.Options.Add(_format);
        command.Options.Add(_decimal.AcceptOnlyFromAmong("point", "comma"));
        command.Options.Add(_verbatim);
    }

    public static Option<bool> Verbatim() => new("--verbatim")
    {
        Description = "Leaves CSV cells as they are, even those that a spreadsheet would run as formulas.",
    };

    /// <summary>The output file; null for standard output.</summary>
    public string? Path(ParseResult parsed) => parsed.GetValue(_output) is not "-" and var path ? path : null;

    public IResultFormat Format(ParseResult parsed, AddressFile input)
    {
        var columns = new ResultColumns(input.Table.Header);
        var extension = InputFile.Extension(Path(parsed) ?? "");
        var format = parsed.GetValue(_format) ?? extension switch
        {
            ".csv" or ".tsv" => OutputFormat.Csv,
            ".jsonl" or ".ndjson" => OutputFormat.Jsonl,
            ".geojson" => OutputFormat.GeoJson,
            ".xlsx" or ".xls" or ".ods" or ".json" => throw new UserErrorException(
                $"Results cannot be written as {extension}. Name the output .csv, which Excel opens, .jsonl or .geojson."),
            _ when input.Table.Format == InputFormat.GeoJson => OutputFormat.GeoJson,
            _ => input.Table.Format is InputFormat.Jsonl or InputFormat.Json ? OutputFormat.Jsonl : OutputFormat.Csv,
        };
        if (format != OutputFormat.Csv)
        {
            return new JsonResults(columns, asGeoJson: format == OutputFormat.GeoJson);
        }

        var separator = extension == ".tsv" ? '\t' : input.Table.Separator;
        return new CsvResults(columns, new(
            separator,
            DecimalComma: parsed.GetValue(_decimal) is { } mark ? mark == "comma" : separator == ';',
            ByteOrderMark: Path(parsed) is not null || (input.IsFromSpreadsheet && Console.IsOutputRedirected),
            Verbatim: parsed.GetValue(_verbatim)));
    }
}
