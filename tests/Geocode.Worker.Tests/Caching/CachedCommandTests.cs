using Geocode.Testing.Processes;
using Geocode.Worker.Reference.Formats;

namespace Geocode.Worker.Tests.Caching;

public sealed class CachedCommandTests : IDisposable
{
    private const string Rows = "street,number,town,lat,lon,other\nMarktgasse,7,Bern,46.95,7.44,Kramgasse\n";

    private readonly ScratchFolder _files = new(), _cache = new();
    private readonly string _reference;

    public CachedCommandTests() => _reference = _files.Write("bern.csv", Rows);

    [Fact]
    public async Task By_default_the_index_is_kept_for_the_user_and_the_notes_of_its_reading_are_repeated()
    {
        var first = await SearchAsync(setting: null);
        var file = Directory.GetFiles(_cache.PathOf("geocode")).Single();
        using var held = File.Open(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch);

        var second = await SearchAsync(setting: null);

        Assert.Equal(first, second);
        Assert.Contains("Read 1 row", second.Error);

        // A rebuild would have replaced the file that is held, and a hit marks it as used.
        Assert.NotEqual(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(held.SafeFileHandle));
    }

    [Fact]
    public async Task An_empty_setting_keeps_nothing()
    {
        await SearchAsync(setting: "");

        Assert.Empty(Directory.GetFileSystemEntries(_cache.Path));
    }

    [Fact]
    public async Task Other_bytes_flags_or_places_give_another_index()
    {
        var time = File.GetLastWriteTimeUtc(_reference);
        Assert.Contains("46.950000", (await SearchAsync(_cache.Path)).Output);

        _files.Write("bern.csv", Rows.Replace("46.95", "46.96", StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(_reference, time);
        Assert.Contains("46.960000", (await SearchAsync(_cache.Path)).Output);
        Assert.DoesNotContain("Marktgasse", (await SearchAsync(_cache.Path, "--column", "street=other")).Output);

        foreach (var name in (string[])["Depot", "Lager"])
        {
            await SearchAsync(_cache.Path, "--places", _files.Write("own.csv", $"name,lat,lon\n{name},46.96,7.44"));
        }

        Assert.Equal(5, _cache.FileNames.Length);
    }

    [Fact]
    public async Task A_damaged_index_is_built_again()
    {
        var first = await SearchAsync(_cache.Path);
        _cache.Write(_cache.FileNames.Single(), "damaged");

        var (second, third) = (await SearchAsync(_cache.Path), await SearchAsync(_cache.Path));

        Assert.Equal(first.Output, second.Output);
        Assert.Contains("is built again. It is damaged.", second.Error);
        Assert.Equal(first, third);
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_costs_a_note()
    {
        var result = await SearchAsync(Path.Combine(_cache.Write("file", "no folder"), "below"));

        Assert.Contains("Marktgasse 7", result.Output);
        Assert.Contains("Set Geocode:IndexCache to another folder, or to nothing.", result.Error);
    }

    [Fact]
    public void The_content_has_the_files_in_folders_and_the_tables_that_a_layout_reads_beside_a_file()
    {
        string? Hash(string path) => ReferenceContent.Hash([path], default);
        var (alone, folder) = (Hash(_reference), Hash(_files.Path));

        Directory.CreateDirectory(_files.PathOf("more"));
        _files.Write("more/thun.csv", Rows);
        _files.Write(".hidden", "x");
        Assert.Equal(alone, Hash(_reference));
        Assert.NotEqual(folder, Hash(_files.Path));

        _files.Write("STRASSE.csv", "SKZ;STRASSENNAME");
        Assert.NotEqual(alone, Hash(_reference));
    }

    [Fact]
    public async Task A_pipe_is_left_to_its_reader()
    {
        await using (var mkfifo = ChildProcess.Start(new("mkfifo", [_files.PathOf("pipe")])))
        {
            (await mkfifo.WaitAsync()).EnsureSuccess();
        }

        File.CreateSymbolicLink(_files.PathOf("link"), _files.PathOf("pipe"));

        Assert.All(
            ["-", _files.PathOf("pipe"), _files.PathOf("link")], path => Assert.Null(ReferenceContent.Hash([path], default)));
    }

    public void Dispose()
    {
        _files.Dispose();
        _cache.Dispose();
    }

    private async Task<ProcessResult> SearchAsync(string? setting, params string[] flags)
    {
        var start = GeocodeProcess.StartInfo(["search", "--reference", _reference, .. flags, "Marktgasse 7, Bern"]);
        start.Environment["XDG_CACHE_HOME"] = _cache.Path;
        start.Environment["Geocode__IndexCache"] = setting;
        await using var process = ChildProcess.Start(start);
        return (await process.WaitAsync()).EnsureSuccess();
    }
}
