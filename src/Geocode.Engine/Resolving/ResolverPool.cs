using Geocode.Engine.Index;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Resolving;

/// <summary>
/// Lends resolvers to threads. Each processor has a slot, so threads rarely meet. Thread-local storage would do that
/// too, but it would keep an old index alive for as long as an idle thread lives.
/// </summary>
internal sealed class ResolverPool(SearchIndex index, Standard standard)
{
    /// <summary>Slots lie this many references apart, so that no two share a cache line.</summary>
    private const int Stride = 16;

    private readonly Resolver?[] _slots = new Resolver?[((2 * Environment.ProcessorCount) + 1) * Stride];

    public Resolver Take()
    {
        for (int tried = 0, slot = OwnSlot(); tried < _slots.Length; tried += Stride, slot = Next(slot))
        {
            if (_slots[slot] is not null && Interlocked.Exchange(ref _slots[slot], null) is { } resolver)
            {
                return resolver;
            }
        }

        return new(index, standard);
    }

    /// <summary>If all slots are taken, the resolver is left to the garbage collector.</summary>
    public void Return(Resolver resolver)
    {
        for (int tried = 0, slot = OwnSlot(); tried < _slots.Length; tried += Stride, slot = Next(slot))
        {
            if (Interlocked.CompareExchange(ref _slots[slot], resolver, null) is null)
            {
                return;
            }
        }
    }

    // The first slot shares a line with the array's length, which every thread reads, so it comes last.
    private int OwnSlot() => Next(Thread.GetCurrentProcessorId() % Environment.ProcessorCount * Stride);

    private int Next(int slot) => (slot + Stride) % _slots.Length;
}
