using Geocode.Testing.Processes;

namespace Geocode.Integration.Tests.Report;

public sealed class CsvReportTests : ReportTest
{
    [Fact]
    public async Task It_has_every_row_and_column_of_the_review_view_in_the_order_of_the_keys()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 12_000, "uncertain", "Unsure.");
        await AddResultsAsync(12_001, 12_010, "matched", "Fine.");
        await Database.ExecuteAsync("UPDATE geocode.validation_results SET write_back = 'refused' WHERE row_key = '12005'");

        var lines = await File.ReadAllLinesAsync(await ReportAsync("review.csv"));

        var columns = await Database.RowsAsync(
            "SELECT attname FROM pg_attribute WHERE attrelid = 'geocode.validation_review'::regclass "
            + "AND attnum > 1 ORDER BY attnum");
        var rows = await Database.RowsAsync("SELECT * FROM geocode.validation_review ORDER BY row_key::int");
        Assert.Equal(12_001, rows.Count);
        Assert.Equal([.. columns, "case_id", "decision"], lines[0].Split(','));
        Assert.Equal(rows, lines.Skip(1).Select(line => $"shops|{string.Join('|', line.Split(',')[..^2])}"));
    }

    [Fact]
    public async Task Customer_text_stays_text_in_a_spreadsheet()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 1, "uncertain", "Unsure.", input: "=SUM(1;2) \"ä\"\nx");

        var path = await ReportAsync("review.csv", "--separator", ";");

        Assert.Equal([0xEF, 0xBB, 0xBF], (await File.ReadAllBytesAsync(path))[..3]);
        Assert.EndsWith(
            "\n1;uncertain;Unsure.;;\"'=SUM(1;2) \"\"ä\"\"\nx\";;;"
            + "Frankfurt;Zeil;;;;Frankfurt;50,01;8,01;;0,57;;none;;;;;;;;;;;;;",
            (await File.ReadAllTextAsync(path)).Split("k31x")[0]);
    }

    [Theory]
    [InlineData("shosp", "report.html", "Run `geocode validate shosp`, or name one of: shops.")]
    [InlineData("shops", "report.pdf", "End the name in .html or .csv.")]
    public async Task A_mistake_is_named_and_leaves_no_file(string source, string name, string remedy)
    {
        await AddRunAsync();

        var run = await GeocodeProcess.RunAsync("report", source, "--output", Path.Combine(Folder.FullName, name), Database.Flag);

        Assert.Equal(1, run.ExitCode);
        Assert.EndsWith(remedy, run.Error.Trim());
        Assert.Empty(Folder.GetFiles());
    }
}
