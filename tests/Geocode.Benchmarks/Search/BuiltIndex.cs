using System.Diagnostics;
using System.Runtime.CompilerServices;
using Geocode.Engine;

namespace Geocode.Benchmarks.Search;

/// <summary>An index, and what it cost.</summary>
/// <param name="Geocoder">The index.</param>
/// <param name="BuildTime">From rows in memory to the finished index.</param>
/// <param name="Allocated">All bytes allocated in that time: a bound on the build's own peak.</param>
/// <param name="HeapBytes">The growth of the live heap once the rows are gone, so that what the index keeps counts.</param>
internal sealed record BuiltIndex(Geocoder Geocoder, TimeSpan BuildTime, long Allocated, long HeapBytes)
{
    public static BuiltIndex Measure(Func<ReferenceRows> read, int builds = 1)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var index = Build(read, builds);
        return index with { HeapBytes = GC.GetTotalMemory(forceFullCollection: true) - before };
    }

    // In a frame of its own, so that no stack slot keeps the rows alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static BuiltIndex Build(Func<ReferenceRows> read, int builds)
    {
        var rows = read();
        return Enumerable.Range(0, builds).Select(_ => Build(rows)).MinBy(index => index.BuildTime)!;
    }

    private static BuiltIndex Build(ReferenceRows rows)
    {
        GC.Collect();
        var allocated = GC.GetTotalAllocatedBytes();
        var start = Stopwatch.GetTimestamp();
        var geocoder = rows.BuildIndex();
        return new(geocoder, Stopwatch.GetElapsedTime(start), GC.GetTotalAllocatedBytes() - allocated, 0);
    }
}
