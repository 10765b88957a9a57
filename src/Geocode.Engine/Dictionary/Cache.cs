using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// A search mostly waits for memory. Asking for many items before reading the first lets those waits overlap. A hint
/// changes no result and cannot fault, even for an address that the collector has since moved.
/// </summary>
internal static class Cache
{
    private const int LineBytes = 64, MostLines = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(T[] array, int index)
    {
        if (Sse.IsSupported)
        {
            var start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
            Sse.Prefetch0(start + ((long)index * Unsafe.SizeOf<T>()));
        }
    }

    /// <summary>
    /// Asks for the first few lines of a range, and for a short one without a branch. The processor follows a long one by itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(T[] array, int first, int end)
    {
        var perLine = LineBytes / Unsafe.SizeOf<T>();
        end = Math.Min(end, first + (MostLines * perLine));
        Prefetch(array, first);
        Prefetch(array, Math.Min(first + perLine, end));
        Prefetch(array, end);
        for (var index = first + (2 * perLine); index < end; index += perLine)
        {
            Prefetch(array, index);
        }
    }
}
