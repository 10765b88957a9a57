namespace Geocode.Worker.Geometry;

/// <summary>Tells namesakes apart by the gaps between them.</summary>
internal static class Clusters
{
    private const int MostWithoutIndex = 16;

    /// <summary>Groups the items whose grid cells touch, however long the chain. Takes linear time.</summary>
    public static IEnumerable<List<T>> Of<T>(IEnumerable<T> items, Func<T, GeoPoint> position, double cellDegrees)
    {
        var units = (int)(cellDegrees * GeoPoint.UnitsPerDegree);
        var cells = items.ToLookup(item => position(item).Cell(units));
        var unvisited = cells.Select(cell => cell.Key).ToHashSet();
        var frontier = new Stack<(int Row, int Column)>();
        foreach (var seed in cells.Select(cell => cell.Key).Where(unvisited.Remove))
        {
            var cluster = new List<T>();
            frontier.Push(seed);
            while (frontier.TryPop(out var cell))
            {
                cluster.AddRange(cells[cell]);
                for (var i = 0; i < 9; i++)
                {
                    var neighbor = (cell.Row + (i / 3) - 1, cell.Column + (i % 3) - 1);
                    if (unvisited.Remove(neighbor))
                    {
                        frontier.Push(neighbor);
                    }
                }
            }

            yield return cluster;
        }
    }

    /// <summary>
    /// Groups the items that lie within the reach of another, however long the chain. Each group begins with its earliest item,
    /// and takes only those that <paramref name="agree"/> with it.
    /// </summary>
    public static IEnumerable<List<T>> Linked<T>(
        List<T> items, Func<T, GeoPoint> position, Func<T, double> reachMetres, Func<T, T, bool>? agree = null)
    {
        var indexes = Enumerable.Range(0, items.Count);
        var nearby = items.Count > MostWithoutIndex ? new NearbyIndex<int>(indexes.Select(i => (position(items[i]), i))) : null;
        var unvisited = indexes.ToHashSet();
        foreach (var seed in indexes.Where(unvisited.Remove))
        {
            List<int> cluster = [seed];
            for (var i = 0; i < cluster.Count && unvisited.Count > 0; i++)
            {
                var (from, reach) = (position(items[cluster[i]]), reachMetres(items[cluster[i]]));
                var near = nearby?.Within(from, reach) ?? indexes.Where(other => from.MetresTo(position(items[other])) <= reach);
                cluster.AddRange(near.Where(other =>
                    unvisited.Contains(other) && agree?.Invoke(items[seed], items[other]) != false && unvisited.Remove(other)));
            }

            yield return [.. cluster.Order().Select(i => items[i])];
        }
    }
}
