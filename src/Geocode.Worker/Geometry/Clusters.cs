namespace Geocode.Worker.Geometry;

/// <summary>Tells namesakes apart by the gaps between them.</summary>
internal static class Clusters
{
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
}
