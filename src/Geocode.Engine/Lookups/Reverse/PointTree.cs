using System.Numerics;
using System.Runtime.CompilerServices;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups.Reverse;

/// <summary>
/// Finds the items nearest to a position. They lie in the order of a Hilbert curve, under a binary tree of boxes in space:
/// node <c>n</c> has the children <c>2n</c> and <c>2n + 1</c>. Positions are not copied, so an item costs its own size and
/// three to six bytes. Of two items at one distance the lesser comes first.
/// </summary>
internal sealed class PointTree<T>
    where T : struct, IComparable<T>
{
    private const int LeafSize = 16;

    private readonly T[] _items;
    private readonly Func<T, Position> _positionOf;
    private readonly Bounds[] _bounds;
    private readonly int _firstLeaf;

    public PointTree(T[] items, Func<T, Position> positionOf)
    {
        (_items, _positionOf) = (items, positionOf);
        Array.Sort(Array.ConvertAll(items, item => StepOnCurve(positionOf(item))), items);
        _firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)(items.Length / LeafSize) + 1);
        _bounds = new Bounds[2 * _firstLeaf];
        Array.Fill(_bounds, Bounds.Empty);
        for (var i = 0; i < items.Length; i++)
        {
            ref var leaf = ref _bounds[_firstLeaf + (i / LeafSize)];
            leaf = leaf.With(Bounds.Around(Direction.Of(positionOf(items[i]))));
        }

        for (var node = _firstLeaf - 1; node > 0; node--)
        {
            _bounds[node] = _bounds[2 * node].With(_bounds[(2 * node) + 1]);
        }
    }

    public long Bytes => ((long)_items.Length * Unsafe.SizeOf<T>()) + ((long)_bounds.Length * Unsafe.SizeOf<Bounds>());

    /// <summary>The nearest items within a radius, nearest first.</summary>
    public (T Item, double Metres)[] Nearest(Position position, double radiusMetres, int limit)
    {
        var search = new Search(Direction.Of(position), limit) { Reach = Direction.SquaredChordOf(radiusMetres) };
        Visit(1, ref search);
        var nearest = new (T, double)[search.Kept.Count];
        while (search.Kept.TryDequeue(out var item, out var rank))
        {
            nearest[search.Kept.Count] = (item, Direction.MetresOf(rank.SquaredChord));
        }

        return nearest;
    }

    // The curve only makes the boxes small. Any order would give the right answers.
    private static ulong StepOnCurve(Position position)
    {
        const int FinestBit = 8;
        var (x, y) = ((uint)position.LonSteps ^ (1u << 31), (uint)position.LatSteps ^ (1u << 31));
        ulong step = 0;
        for (var bit = 31; bit >= FinestBit; bit--)
        {
            var (right, up) = ((x >> bit) & 1, (y >> bit) & 1);
            step = (step << 2) | ((3 * right) ^ up);
            var (turn, mirror) = ((x ^ y) & (up - 1), (0 - right) & (up - 1));
            (x, y) = (x ^ turn ^ mirror, y ^ turn ^ mirror);
        }

        return step;
    }

    private void Visit(int node, ref Search search)
    {
        if (node >= _firstLeaf)
        {
            var first = (node - _firstLeaf) * LeafSize;
            for (var i = first; i < Math.Min(first + LeafSize, _items.Length); i++)
            {
                search.Offer(_items[i], search.From.SquaredChordTo(Direction.Of(_positionOf(_items[i]))));
            }

            return;
        }

        var (near, far) = (2 * node, (2 * node) + 1);
        var (toNear, toFar) = (_bounds[near].SquaredGapTo(search.From), _bounds[far].SquaredGapTo(search.From));
        if (toFar < toNear)
        {
            (near, far, toNear, toFar) = (far, near, toFar, toNear);
        }

        if (toNear <= search.Reach)
        {
            Visit(near, ref search);
        }

        if (toFar <= search.Reach)
        {
            Visit(far, ref search);
        }
    }

    private struct Search(Direction from, int limit)
    {
        private static readonly Comparer<(double, T)> FarthestFirst = Comparer<(double, T)>.Create((a, b) => b.CompareTo(a));

        public readonly Direction From = from;
        public readonly PriorityQueue<T, (double SquaredChord, T Item)> Kept = new(FarthestFirst);

        /// <summary>The squared chord beyond which nothing can be among the nearest any more.</summary>
        public double Reach;

        public void Offer(T item, double squaredChord)
        {
            if (squaredChord > Reach)
            {
                return;
            }

            if (Kept.Count < limit)
            {
                Kept.Enqueue(item, (squaredChord, item));
            }
            else
            {
                Kept.EnqueueDequeue(item, (squaredChord, item));
            }

            Reach = Kept.Count == limit && Kept.TryPeek(out _, out var farthest) ? farthest.SquaredChord : Reach;
        }
    }
}
