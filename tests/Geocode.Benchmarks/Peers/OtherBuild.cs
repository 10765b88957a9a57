using System.CommandLine;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Benchmarks.Peers;

/// <summary>Another build of this product, such as an earlier release, on a database of its own making.</summary>
internal static class OtherBuild
{
    public static Option<FileInfo> Option() =>
        new Option<FileInfo>("--peer") { Description = "The geocode.dll of another build, to compare with.", HelpName = "DLL" }
            .AcceptExistingOnly();

    /// <summary>Gives an empty database the program's schema, and a reference.</summary>
    public static async Task PrepareAsync(string program, TestDatabase database, string reference)
    {
        foreach (var arguments in (string[][])[["migrate"], ["import", Path.GetFullPath(reference)]])
        {
            await using var process = ChildProcess.Start(GeocodeProcess.StartInfoOf(program, [.. arguments, database.Flag]));
            (await process.WaitAsync(TimeSpan.FromHours(1))).EnsureSuccess();
        }
    }
}
