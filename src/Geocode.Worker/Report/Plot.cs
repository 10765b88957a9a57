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

    // A thousandth of the rows on each side may lie outside, so that a few abroad do not shrink the rest to a dot.
    private const string BoundsSql = """
        SELECT percentile_disc(ARRAY[0.001, 0.999]) WITHIN GROUP (ORDER BY lat),
               percentile_disc(ARRAY[0.001, 0.999]) WITHIN GROUP (ORDER BY lon), count(*)
        FROM outcome WHERE lat IS NOT NULL HAVING count(*) > 0
        """;

    public static async Task<Plot> ReadAsync(ReportSnapshot snapshot)
    {
        var (lats, lons, located) = await snapshot.QueryAsync(
            BoundsSql, row => (row.GetFieldValue<double[]>(0), row.GetFieldValue<double[]>(1), row.GetInt64(2))).SingleOrDefaultAsync();
        if (located == 0)
        {
            return new(0, [], 0);
        }

        var narrowing = Math.Max(0.01, double.CosPi(lats.Average() / 180));
        var height = Math.Max(SmallestSpan, Math.Max(lats[1] - lats[0], (lons[1] - lons[0]) * narrowing)) / CellsAcross;
        var cells = await snapshot.QueryAsync(
            FormattableString.Invariant($"""
            , squares AS (
                SELECT round((lon - ({lons[0]})) / {height / narrowing})::int AS x, round(({lats[1]} - lat) / {height})::int AS y,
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

    /// <summary>A square, counted east and south from the north-west corner, and the city that most of its rows lie in.</summary>
    internal sealed record Cell(int X, int Y, long Rows, long Review, string? City);
}
