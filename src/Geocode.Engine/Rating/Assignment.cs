namespace Geocode.Engine.Rating;

/// <summary>The minimum-weight perfect matching of a small square table, by the Hungarian method, in cubic time.</summary>
internal static class Assignment
{
    /// <param name="costs">The table, row after row.</param>
    /// <param name="rowOfColumn">Receives the matching. Its length is the size of the table.</param>
    public static void Solve(ReadOnlySpan<float> costs, Span<int> rowOfColumn)
    {
        // One more column holds the row that is being added.
        var size = rowOfColumn.Length;
        Span<float> rowPrice = stackalloc float[size], columnPrice = stackalloc float[size + 1], slack = stackalloc float[size];
        Span<int> owner = stackalloc int[size + 1], cameFrom = stackalloc int[size];
        owner.Fill(-1);
        for (var added = 0; added < size; added++)
        {
            slack.Fill(float.MaxValue);
            owner[size] = added;
            var column = size;
            for (var visited = 0UL; owner[column] >= 0;)
            {
                visited |= 1UL << column;
                int row = owner[column], next = -1;
                for (var j = 0; j < size; j++)
                {
                    if ((visited >> j & 1) == 0)
                    {
                        var reduced = costs[(row * size) + j] - rowPrice[row] - columnPrice[j];
                        if (reduced < slack[j])
                        {
                            (slack[j], cameFrom[j]) = (reduced, column);
                        }

                        next = next < 0 || slack[j] < slack[next] ? j : next;
                    }
                }

                var step = slack[next];
                for (var j = 0; j <= size; j++)
                {
                    if ((visited >> j & 1) == 0)
                    {
                        slack[j] -= step;
                    }
                    else
                    {
                        rowPrice[owner[j]] += step;
                        columnPrice[j] -= step;
                    }
                }

                column = next;
            }

            for (; column != size; column = cameFrom[column])
            {
                owner[column] = owner[cameFrom[column]];
            }
        }

        owner[..size].CopyTo(rowOfColumn);
    }
}
