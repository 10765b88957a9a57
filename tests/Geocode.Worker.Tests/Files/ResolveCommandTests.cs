using System.Text;
using Geocode.Testing;
using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Files;

public sealed class ResolveCommandTests : IDisposable
{
    private static readonly string[] Resolve = ["resolve", "--reference", SampleResolver.Folder];

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_file_from_a_German_Excel_comes_back_as_that_Excel_reads_it()
    {
        var path = _folder.Write("kunden.csv", SavedAs.Apply("German Excel", CsvInputTests.Clean));

        var run = (await GeocodeProcess.RunAsync([.. Resolve, path, "--output", path])).EnsureSuccess();

        var lines = Encoding.UTF8.GetString(File.ReadAllBytes(path)).Split('\n');
        Assert.StartsWith("\uFEFFid;Straße;Hausnr.;PLZ;Ort;geo_status;", lines[0], StringComparison.Ordinal);
        Assert.Matches("^1;Römerberg;23;60311;Frankfurt am Main;matched;house;[0-9,]+;50,1104;8,6817;4001;", lines[1]);
        Assert.Equal("", run.Output);
        Assert.Matches("(?s)Windows-1252.*title: 1 row.*street from \"Straße\".*2 rows: ", run.Error);
    }

    [Fact]
    public async Task A_workbook_becomes_CSV_with_the_separator_asked_for()
    {
        var path = _folder.Write("kunden.xlsx", new Xlsx().Sheet("A", [["Straße", "PLZ"], ["Römerberg", 60311]]).ToBytes());

        var run = await GeocodeProcess.RunAsync([.. Resolve, path, "--separator", ";", "--decimal", "point"]);

        Assert.Matches(@"\nRömerberg;60311;matched;street;[0-9.]+;50\.1104;", run.EnsureSuccess().Output);
    }

    [Theory]
    [InlineData("tr_TR.UTF-8", "Pacific/Kiritimati")]
    [InlineData("fa_IR.ISO-8859-1", "America/St_Johns")]
    public async Task Standard_input_gives_the_same_output_in_any_locale_and_time_zone(string locale, string zone)
    {
        const string Text = "ID,STREET,ZIP,CITY\n1,UNTER DEN LINDEN,10117,BERLIN\n2,Römerbreg 23,,Franfurt am Main\n";
        var start = GeocodeProcess.StartInfo([.. Resolve, "-"]);
        (start.Environment["LC_ALL"], start.Environment["TZ"]) = (locale, zone);
        await using var process = ChildProcess.Start(start);

        await process.Input.WriteAsync(Text);

        Assert.Equal(SampleResolver.Resolve(Text), (await process.WaitAsync()).EnsureSuccess().Output);
    }

    [Fact]
    public async Task A_failure_after_many_rows_leaves_the_old_output_and_nothing_else()
    {
        var input = _folder.Write("in.csv", $"id,text\n{string.Concat(Enumerable.Repeat("1,\n", 30_000))}2,\"open\n");
        var output = _folder.Write("out.csv", "old");

        var run = await GeocodeProcess.RunAsync([.. Resolve, input, "--output", output]);

        Assert.Equal((1, "old"), (run.ExitCode, File.ReadAllText(output)));
        Assert.Matches(@"\Ageocode: .*in.csv, line 30002: a quote .*\n\z", run.Error);
        Assert.Equal(["in.csv", "out.csv"], _folder.FileNames);
    }

    [Fact]
    public async Task Rows_are_written_while_more_arrive_and_a_signal_removes_them()
    {
        await using var process = GeocodeProcess.Start([.. Resolve, "-", "--output", _folder.PathOf("out.geojson")]);
        await process.Input.WriteAsync($"id,text\n{string.Concat(Enumerable.Repeat("1,\n", 100_000))}");
        await process.Input.FlushAsync();
        await Eventually.TrueAsync(() => Task.FromResult(new DirectoryInfo(_folder.Path).GetFiles() is [{ Length: > 0 }]));

        await process.SignalAsync("TERM");
        await Eventually.TrueAsync(() => Task.FromResult(_folder.FileNames is []));

        Assert.NotEqual(0, (await process.WaitAsync()).ExitCode);
        Assert.Empty(_folder.FileNames);
    }

    public void Dispose() => _folder.Dispose();
}
