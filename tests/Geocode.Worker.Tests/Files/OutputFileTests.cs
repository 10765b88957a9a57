using System.IO.Compression;
using Geocode.Worker.Files.Output;

namespace Geocode.Worker.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void The_old_file_stands_until_the_new_one_is_whole()
    {
        var path = _folder.Write("out.csv", "old");
        using var output = OutputFile.Create(path);

        output.Stream.Write("new"u8);
        Assert.Equal("old", File.ReadAllText(path));
        output.Commit();

        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal(["out.csv"], _folder.FileNames);
    }

    [Fact]
    public void A_name_in_gz_is_packed()
    {
        using (var output = OutputFile.Create(_folder.PathOf("out.csv.gz")))
        {
            output.Stream.Write("new"u8);
            output.Commit();
        }

        using var packed = File.OpenRead(_folder.PathOf("out.csv.gz"));
        using var text = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        Assert.Equal("new", text.ReadToEnd());
    }

    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_link_stays_a_link_and_a_private_file_private()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var target = _folder.Write("target.csv", "old");
        File.SetUnixFileMode(target, Private);
        using var output = OutputFile.Create(File.CreateSymbolicLink(_folder.PathOf("link.csv"), target).FullName);

        output.Stream.Write("new"u8);
        output.Commit();

        Assert.Equal(("new", Private), (File.ReadAllText(target), File.GetUnixFileMode(target)));
        Assert.Equal(target, new FileInfo(_folder.PathOf("link.csv")).LinkTarget);
    }

    [Fact]
    public void A_missing_folder_is_refused() =>
        ReadAddresses.AssertRefused("in a folder that exists", () => OutputFile.Create(_folder.PathOf("no/out.csv")));

    public void Dispose() => _folder.Dispose();
}
