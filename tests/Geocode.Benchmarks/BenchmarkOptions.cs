using System.CommandLine;

namespace Geocode.Benchmarks;

/// <summary>The flags that several benchmarks share.</summary>
internal static class BenchmarkOptions
{
    public static Option<string> Reference() =>
        new("--reference") { Description = "A reference folder or an .osm.pbf file.", HelpName = "PATH", Required = true };

    public static Option<FileInfo> Program() =>
        new Option<FileInfo>("--program") { Description = "A published geocode.dll to run in place of ours.", HelpName = "DLL" }
            .AcceptExistingOnly();

    public static Option<FileInfo> Fields() => QueryFile("--fields", "in separate fields");

    public static Option<FileInfo> Text() => QueryFile("--text", "in one line");

    private static Option<FileInfo> QueryFile(string name, string form) =>
        new Option<FileInfo>(name) { Description = $"Labelled queries {form}; by default generated.", HelpName = "FILE" }
            .AcceptExistingOnly();
}
