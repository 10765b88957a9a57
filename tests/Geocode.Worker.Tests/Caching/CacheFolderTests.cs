using System.Runtime.Versioning;
using Geocode.Worker.Reindexing.Caching;

namespace Geocode.Worker.Tests.Caching;

public sealed class CacheFolderTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private CacheFolder Folder => new(_scratch.Path);

    private string OnlyFile => _scratch.PathOf(_scratch.FileNames.Single());

    [Fact]
    public void Any_changed_byte_and_any_cut_is_noticed()
    {
        Folder.Write(1, new List<string> { "a", "b" });
        var sound = File.ReadAllBytes(OnlyFile);
        Assert.Equal(["a", "b"], (List<string>)Folder.Read(1)!);

        for (var at = 0; at < sound.Length; at++)
        {
            foreach (var damaged in (byte[][])[sound[..at], [.. sound[..at], (byte)(sound[at] ^ 1), .. sound[(at + 1)..]]])
            {
                File.WriteAllBytes(OnlyFile, damaged);
                Assert.Throws<InvalidDataException>(() => Folder.Read(1));
            }
        }
    }

    [Fact]
    public void A_file_under_the_name_of_another_key_is_not_served()
    {
        Folder.Write(1, "one");
        File.Move(OnlyFile, OnlyFile.Replace("01.geocode", "02.geocode", StringComparison.Ordinal));

        Assert.Null(Folder.Read(1));
        Assert.Throws<InvalidDataException>(() => Folder.Read(2));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void Only_the_owner_may_read_and_a_file_that_others_may_is_not_trusted()
    {
        var folder = new CacheFolder(_scratch.PathOf("new"));
        folder.Write(1, "one");
        var file = Directory.GetFiles(folder.Path).Single();

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(file));
        Assert.Equal(File.GetUnixFileMode(file) | UnixFileMode.UserExecute, File.GetUnixFileMode(folder.Path));
        File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.OtherRead);
        Assert.Throws<InvalidDataException>(() => folder.Read(1));
    }

    [Theory]
    [InlineData(2, 1_000_000)]
    [InlineData(100, 2_500)]
    public void What_was_used_longest_ago_makes_room(int files, long bytes)
    {
        var folder = new CacheFolder(_scratch.Path) { Bounds = (files, bytes) };
        folder.Write(1, new byte[1000]);
        folder.Write(2, new byte[1000]);
        Age();

        folder.Read(1);
        folder.Write(3, new byte[1000]);

        Assert.Equal([true, false, true], Enumerable.Range(1, 3).Select(key => folder.Read((UInt128)key) is not null));
    }

    [Fact]
    public void The_newest_stays_however_large_and_of_other_files_only_abandoned_ones_go()
    {
        _scratch.Write("notes.txt", "mine");
        _scratch.Write("0.geocode-index.1.part", "abandoned");
        Age();
        _scratch.Write("0.geocode-index.2.part", "being written");

        new CacheFolder(_scratch.Path) { Bounds = (1, 10) }.Write(1, new byte[1000]);

        Assert.Equal(["0.geocode-index.2.part", $"{1:x32}.geocode-index", "notes.txt"], _scratch.FileNames);
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        Folder.Write(1, "old");

        Assert.Throws<NotSupportedException>(() => Folder.Write(1, new object[] { new byte[100_000], () => 1 }));

        Assert.Single(_scratch.FileNames);
        Assert.Equal("old", Folder.Read(1));
    }

    [Fact]
    public void Readers_beside_writers_see_whole_files()
    {
        Folder.Write(1, new byte[300_000]);

        Parallel.For(0, 60, new() { MaxDegreeOfParallelism = 4 }, turn =>
        {
            Folder.Write(1, Enumerable.Repeat((byte)turn, 300_000).ToArray());
            Assert.Single(((byte[])Folder.Read(1)!).Distinct());
        });
    }

    public void Dispose() => _scratch.Dispose();

    private void Age() =>
        Array.ForEach(_scratch.FileNames, name => File.SetLastWriteTimeUtc(_scratch.PathOf(name), DateTime.UtcNow.AddHours(-1)));
}
