using System.CommandLine;
using Geocode.Contracts;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Files.Output;
using Geocode.Worker.Files.Resolving;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode resolve</c>: a file of addresses in, the same rows with their results out.</summary>
internal static class ResolveCommand
{
    public static Command Create(IConfiguration settings)
    {
        var path = new Argument<string>("FILE")
        {
            Description = "CSV, .xlsx, JSON, JSON Lines, GeoJSON or one address a line, plain or gzip; - is standard input.",
        };
        var reference = new ReferenceOption();
        var command = new Command("resolve", "Resolves a file of addresses, and adds the results to it.") { path, reference };
        var write = new WriteFlags(command);
        var read = new ReadFlags(command, AddressColumns.Fields);
        var set = new Option<string>("--address")
        {
            Description = "Which of several addresses in a row to read, by the prefix of its columns, such as billing.",
            HelpName = "SET",
        };
        command.Options.Add(set);
        var shape = AddShapeFlags(command);
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                // Both files are opened before the index is built, so that a mistake in either shows at once.
                var options = read.Read(parsed) with { AddressSet = parsed.GetValue(set) };
                using var input = new AddressFile(InputFile.Open(parsed.GetRequiredValue(path)), options, shape(parsed));
                using var output = OutputFile.Create(write.Path(parsed));
                using var abandon = cancellation.Register(output.Abandon);
                var format = write.Format(parsed, input);
                var resolver = new RowResolver(reference.LoadIndex(parsed, settings, cancellation), format);

                using var progress = new StderrProgress(showBar: write.Path(parsed) is not null || Console.IsOutputRedirected);
                var counts = resolver.Run(
                    input.Table, output.Stream, rows => progress.Show($"Resolved {rows:N0} rows", input.Fraction), cancellation);
                output.Commit();
                foreach (var note in input.Notes().Append(Summary(counts)))
                {
                    progress.Note(note);
                }
            },
            cancellation));
        return command;
    }

    private static Func<ParseResult, AddressFileShape> AddShapeFlags(Command command)
    {
        var format = new Option<InputFormat?>("--input-format")
        {
            Description = "The format of FILE. Detected if left out.",
            HelpName = "csv|xlsx|json|jsonl|geojson|lines",
        };
        var noHeader = new Option<bool>("--no-header") { Description = "The first row is data. --column then takes positions." };
        var sheet = new Option<string>("--sheet") { Description = "A workbook's sheet, by name or position.", HelpName = "NAME" };
        command.Options.Add(format);
        command.Options.Add(noHeader);
        command.Options.Add(sheet);
        return parsed =>
            new() { Format = parsed.GetValue(format), HasHeader = !parsed.GetValue(noHeader), Sheet = parsed.GetValue(sheet) };
    }

    private static string Summary(Dictionary<MatchStatus, long> counts)
    {
        var rows = counts.Values.Sum();
        var shares = counts.OrderByDescending(count => count.Key)
            .Select(count => $"{count.Value:N0} {ResultColumns.Name(count.Key)}");
        return rows == 0
            ? "The file has a header and no rows."
            : $"{rows:N0} row{(rows == 1 ? "" : "s")}: {string.Join(", ", shares)}.";
    }
}
