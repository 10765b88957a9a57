using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Files.Output;
using Geocode.Worker.Report;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode report</c>: the last validation run, for the person who cleans the data.</summary>
internal static class ReportCommand
{
    public static Command Create(IConfiguration settings)
    {
        var source = new Argument<string>("SOURCE") { Description = "The name of a source that has been validated." };
        var path = new Option<string>("--output", "-o")
        {
            Description = "The file to write: .html for a page with charts, .csv for all rows to review.",
            HelpName = "FILE",
            Required = true,
        };
        var separator = new Option<string>("--separator")
        {
            Description = "The character between CSV cells, or the word tab. With ';' numbers get a decimal comma.",
            HelpName = "CHAR",
        };
        var verbatim = WriteFlags.Verbatim();
        var command = new Command("report", "Writes a report of a source's last validation.")
        {
            source, path, separator, verbatim,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var between = ReadFlags.Separator(parsed.GetValue(separator)) ?? ',';
            var style = new CsvStyle(between, DecimalComma: between == ';', ByteOrderMark: true, parsed.GetValue(verbatim));
            return WriteAsync(settings, parsed.GetRequiredValue(source), parsed.GetRequiredValue(path), style, cancellation);
        });
        return command;
    }

    private static async Task WriteAsync(
        IConfiguration settings, string source, string path, CsvStyle style, CancellationToken cancellation)
    {
        var isPage = InputFile.Extension(path) switch
        {
            ".html" or ".htm" => true,
            ".csv" => false,
            _ => throw new UserErrorException($"A report cannot be written as {path}. End the name in .html or .csv."),
        };
        using var output = OutputFile.Create(path);
        await using var database = Postgres.CreateDataSource(settings);
        await Schema.RequireCurrentAsync(database, cancellation);
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var snapshot = await ReportSnapshot.OpenAsync(connection, source, cancellation);
        await (isPage
            ? HtmlReport.WriteAsync(snapshot, output.Stream, cancellation)
            : CsvReport.WriteAsync(snapshot, output.Stream, style));
        output.Commit();
        await Console.Error.WriteLineAsync($"Wrote run {snapshot.Runs[^1].Id} of {snapshot.Source} to {path}.");
    }
}
