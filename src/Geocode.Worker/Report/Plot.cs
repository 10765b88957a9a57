using Geocode.Worker.Database;

namespace Geocode.Worker.Report;

/// <summary>The located rows, counted on a grid of squares so that the plot's size does not depend on their number.</summary>
/// <param name="CellKilometres">The side of a square.</param>
/// <param name="Cells">The squares that hold any row, the fullest first.</param>
/// <param name="Outside">The rows beyond the plot's edges.</param>
internal sealed record Plot(double CellKilometres, List<Plot.Cell> Cells, long Outside)
{
    private const int CellsAcross = 90;
    private const double KilometresPerDegree = 111.2;
    private const double SmallestSpan = 0.01;

    private const string BoundsSql = """
        SELECT percentile_disc(ARRAY[0, 0.001, 0.999, 1]) WITHIN GROUP (ORDER BY lat),
               percentile_disc(ARRAY[0, 0.001, 0.999, 1]) WITHIN GROUP (ORDER BY lon), count(*)
        FROM outcome WHERE lat IS NOT NULL HAVING count(*) > 0
        """;

    public static async Task<Plot> ReadAsync(ReportSnapshot snapshot)
    {
        var ((south, north), (west, east), located) = await snapshot
            .QueryAsync(BoundsSql, row => (Edges((double[])row[0]), Edges((double[])row[1]), row.GetInt64(2)))
            .SingleOrDefaultAsync();
        if (located == 0)
        {
            return new(0, [], 0);
        }

        var narrowing = Math.Max(0.01, double.CosPi((south + north) / 360));
        var height = Math.Max(SmallestSpan, Math.Max(north - south, (east - west) * narrowing)) / CellsAcross;
        var cells = await snapshot.QueryAsync(
            FormattableString.Invariant($"""
            , squares AS (
                SELECT round((lon - ({west})) / {height / narrowing})::int AS x, round(({north} - lat) / {height})::int AS y,
                       city, count(*) AS total, count(*) FILTER (WHERE {ReportSnapshot.NeedsReview}) AS review
                FROM outcome WHERE lat IS NOT NULL GROUP BY x, y, city
            )
            SELECT x, y, sum(total)::bigint, sum(review)::bigint, (array_agg(city ORDER BY total DESC, city))[1]
            FROM squares WHERE x BETWEEN 0 AND {CellsAcross} AND y BETWEEN 0 AND {CellsAcross}
            GROUP BY x, y ORDER BY 3 DESC, x, y
            """),
            row => new Cell(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2), row.GetInt64(3), row.GetOrDefault<string>(4)))
            .ToListAsync();
        return new(height * KilometresPerDegree, cells, located - cells.Sum(cell => cell.Rows));
    }

    /// <summary>The extremes, unless a few rows abroad would shrink all the others to a dot.</summary>
    private static (double Low, double High) Edges(double[] percentiles)
    {
        var margin = (percentiles[2] - percentiles[1]) / 10;
        return (Math.Max(percentiles[0], percentiles[1] - margin), Math.Min(percentiles[3], percentiles[2] + margin));
    }

    /// <summary>A square, counted east and south from the north-west corner, and the city that most of its rows lie in.</summary>
    internal sealed record Cell(int X, int Y, long Rows, long Review, string? City);
}
