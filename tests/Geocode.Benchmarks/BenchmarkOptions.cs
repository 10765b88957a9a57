using System.CommandLine;

namespace Geocode.Benchmarks;

/// <summary>The flags that several benchmarks share.</summary>
internal static class BenchmarkOptions
{
    public static Option<string> Reference() =>
        new("--reference") { Description = "A reference folder or an .osm.pbf file.", HelpName = "PATH", Required = true };
}
