using System.Runtime.InteropServices;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>Tells which nodes were added more than once, in four bytes an addition. Add all, seal, then ask.</summary>
internal sealed class SharedNodes
{
    private const int OffsetBits = 22;

    private readonly Dictionary<long, List<int>> _pages = [];

    public void Add(long id) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(_pages, id >> OffsetBits, out _) ??= []).Add(Offset(id));

    /// <summary>Ends the adding, and lets go of the nodes that came once.</summary>
    public void Seal()
    {
        foreach (var offsets in _pages.Values)
        {
            offsets.Sort();
            var shared = 0;
            for (var i = 1; i < offsets.Count; i++)
            {
                if (offsets[i] == offsets[i - 1])
                {
                    offsets[shared++] = offsets[i];
                }
            }

            CollectionsMarshal.SetCount(offsets, shared);
            offsets.Capacity = shared;
        }
    }

    public bool Contains(long id) =>
        _pages.TryGetValue(id >> OffsetBits, out var offsets) && offsets.BinarySearch(Offset(id)) >= 0;

    private static int Offset(long id) => (int)(id & ((1 << OffsetBits) - 1));
}
