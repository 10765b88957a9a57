using System.Text;
using Geocode.Testing.Processes;
using Geocode.Worker.Files;
using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class FileLimitTests : IDisposable
{
    private const int HeapMebibytes = 64;

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("id,text\n1,x\n2,#\n")]
    [InlineData("id,text\n1,x\n2,\"#\"\n")]
    [InlineData("{\"text\":\"x\"}\n\n{\"text\":\"#\"}\n")]
    [InlineData("Markt 1\r\nRing 2\r\n#")]
    public void A_row_may_reach_the_limit_and_not_pass_it(string form)
    {
        string With(int length) => form.Replace("#", new string('a', length));

        Assert.Equal(FileLimits.RowBytes - 20, new ReadAddresses(With(FileLimits.RowBytes - 20)).Rows[^1].Cells[^1].Length);
        AssertRefused(
            "line 3: a field or row is longer than the limit of 1 MiB", () => new ReadAddresses(With(FileLimits.RowBytes + 1)));
    }

    [Fact]
    public void Columns_and_keys_may_reach_the_limit_and_not_pass_it()
    {
        static string Csv(int count) => $"text{string.Concat(Enumerable.Range(1, count - 1).Select(i => $",c{i}"))}\nx";
        static string Json(int count) =>
            $"{{\"text\":1{string.Concat(Enumerable.Range(2, count - 1).Select(i => $",\"{i}\":1"))}}}";

        foreach (var form in new[] { Csv, Json })
        {
            Assert.Equal(FileLimits.Columns, new ReadAddresses(form(FileLimits.Columns)).Header.Length);
            AssertRefused("more columns than the limit of 2000", () => new ReadAddresses(form(FileLimits.Columns + 1)));
        }
    }

    [Fact]
    public void A_workbook_that_unpacks_too_far_is_refused()
    {
        var parts = new Xlsx().Sheet("A", WorkbookTests.Customers).Parts();
        parts.Add(("xl/more.xml", new byte[FileLimits.FreeExpansionBytes + 1]));

        AssertRefused("unpacks to more than 200 times its size", () => new ReadAddresses(Xlsx.Zip(parts)));
    }

    [Theory]
    [InlineData("<row r=\"6\">", "<row r=\"2000000000\">")]
    [InlineData("r=\"D6\"", "r=\"ZZZZZZ6\"")]
    public void A_cell_beyond_the_edge_of_a_sheet_is_refused(string near, string far)
    {
        var parts = new Xlsx().Sheet("A", WorkbookTests.Customers).Parts()
            .Select(part => (part.Name, SavedAs.Utf8(Encoding.UTF8.GetString(part.Content).Replace(near, far))));

        AssertRefused("beyond Excel's limits", () => new ReadAddresses(Xlsx.Zip(parts)));
    }

    /// <summary>Each file unpacks to a gibibyte, in small members, so the size in its trailer gives nothing away.</summary>
    [Theory]
    [InlineData("a", "line 2: a field or row is longer than the limit of 1 MiB")]
    [InlineData("\n", "unpacks to more than 200 times its size")]
    public async Task A_huge_file_is_refused_within_a_small_heap(string filler, string cause)
    {
        var mebibyte = SavedAs.Gzip(SavedAs.Utf8(new string(filler[0], FileLimits.Mebibyte)));
        var path = _folder.Write(
            "huge.csv.gz", [.. SavedAs.Gzip("id,text\n"u8.ToArray()), .. Enumerable.Repeat(mebibyte, 1024).SelectMany(b => b)]);

        var run = await ResolveInSmallHeapAsync(path);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Equal(["huge.csv.gz"], _folder.FileNames);
    }

    [Fact]
    public async Task A_file_larger_than_the_heap_streams_through()
    {
        const int Rows = 1500;
        var path = _folder.PathOf("wide.csv");
        var row = $"Römerberg Frankfurt am Main,{new string('a', 50_000)}";
        File.WriteAllLines(path, Enumerable.Repeat(row, Rows).Prepend("text,note"));

        (await ResolveInSmallHeapAsync(path)).EnsureSuccess();

        Assert.True(new FileInfo(path).Length > HeapMebibytes * FileLimits.Mebibyte);
        Assert.Equal(Rows, File.ReadLines(_folder.PathOf("out.csv")).Count(line => line.Contains(",matched,")));
    }

    public void Dispose() => _folder.Dispose();

    private async Task<ProcessResult> ResolveInSmallHeapAsync(string path)
    {
        var start = GeocodeProcess.StartInfo(
            "resolve", "--reference", SampleResolver.Folder, path, "--output", _folder.PathOf("out.csv"));
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapMebibytes * FileLimits.Mebibyte:X}";

        // The rows in flight grow with the cores.
        start.Environment["DOTNET_PROCESSOR_COUNT"] = "2";
        await using var process = ChildProcess.Start(start);
        return await process.WaitAsync();
    }
}
