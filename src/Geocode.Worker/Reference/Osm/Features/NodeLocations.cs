using System.Runtime.InteropServices;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>
/// The positions of just those nodes that are asked for, in 12 bytes each. Ids are split into a page and a sorted offset.
/// Use it in three phases: <see cref="Want"/>, <see cref="Offer"/>, <see cref="Find(List{long})"/>.
/// </summary>
internal sealed class NodeLocations
{
    private const int OffsetBits = 22;

    private static readonly GeoPoint Missing = PbfBlock.Missing;

    private readonly Dictionary<long, Page> _pages = [];

    public void Want(long id) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(_pages, id >> OffsetBits, out _) ??= new()).Offsets.Add(Offset(id));

    public void Offer(long id, GeoPoint point)
    {
        if (_pages.TryGetValue(id >> OffsetBits, out var page) && page.IndexOf(Offset(id)) is >= 0 and var index)
        {
            page.Points[index] = point;
        }
    }

    public GeoPoint[] Find(List<long> nodes) => [.. nodes.Select(Find)];

    /// <summary>The stretches of a way whose nodes are in the file. An extract may have cut any of them away.</summary>
    public static List<GeoPoint[]> Lines(ReadOnlySpan<GeoPoint> points)
    {
        var lines = new List<GeoPoint[]>(1);
        foreach (var stretch in points.Split(Missing))
        {
            if (!points[stretch].IsEmpty)
            {
                lines.Add(points[stretch].ToArray());
            }
        }

        return lines;
    }

    private static int Offset(long id) => (int)(id & ((1 << OffsetBits) - 1));

    private GeoPoint Find(long id) =>
        _pages.TryGetValue(id >> OffsetBits, out var page) && page.IndexOf(Offset(id)) is >= 0 and var index
            ? page.Points[index]
            : Missing;

    private sealed class Page
    {
        public List<int> Offsets { get; } = [];

        public GeoPoint[] Points { get; private set; } = [];

        public int IndexOf(int offset)
        {
            if (Points.Length == 0)
            {
                Seal();
            }

            return CollectionsMarshal.AsSpan(Offsets).BinarySearch(offset);
        }

        private void Seal()
        {
            Offsets.Sort();
            var distinct = 1;
            for (var i = 1; i < Offsets.Count; i++)
            {
                if (Offsets[i] != Offsets[distinct - 1])
                {
                    Offsets[distinct++] = Offsets[i];
                }
            }

            CollectionsMarshal.SetCount(Offsets, distinct);
            Offsets.Capacity = distinct;
            Points = new GeoPoint[Offsets.Count];
            Array.Fill(Points, Missing);
        }
    }
}
