using Geocode.Worker.Database;
using Geocode.Worker.Reference.Local;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Report;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Review.Serving;

/// <summary>The latest of what anybody has decided and taught, for a clerk who wants to take something back.</summary>
internal sealed record History(List<History.Entry> Decisions, List<History.Entry> Learned)
{
    private const int Length = 20;

    /// <summary>Lists those whose key, label or address holds the text.</summary>
    public static async Task<History> ReadAsync(Desk desk, ReferenceTables tables, string text, CancellationToken cancellation)
    {
        await using var connection = await desk.Database.OpenConnectionAsync(cancellation);
        var decisions = await connection.QueryAsync(
            $"""
            SELECT {Decision.Columns}, decided_at, label, revision
            FROM geocode.decisions JOIN (SELECT source, row_key, label, revision FROM geocode.validation_results) result
                USING (source, row_key)
            WHERE source = $1
              AND strpos(lower(concat_ws(' ', row_key, label, {InputAddress.Columns}) COLLATE "default"), lower($2)) > 0
            ORDER BY decided_at DESC, {ReportSnapshot.KeyOrder} LIMIT {Length}
            """,
            [desk.Source, text.Replace('\0', ' ')],
            row => EntryOf(Decision.Read(row), row.GetOrDefault<string>(row.FieldCount - 2), row.GetInt32(row.FieldCount - 1)),
            cancellation);
        var local = await LocalRows.ReadAsync(connection, tables.Towns.Relation.Sql, tables.Streets.Relation.Sql, cancellation);
        var learned = local.All.Reverse().Where(row => row.Describe().Contains(text, StringComparison.OrdinalIgnoreCase))
            .Select(row => new Entry(
                row.Describe(), row.Problem is null ? "added" : $"not used: {row.Problem}; added", row.AddedBy, row.AddedAt)
            {
                Handle = row.Handle,
            });
        return new(decisions, [.. learned.Take(Length)]);
    }

    private static Entry EntryOf(Decision decision, string? label, int revision) => new(
        $"{label ?? $"Row {decision.Key}"}: {Comparison.LineOf(decision.Input)}", decision.Describe(), decision.By, decision.At)
    {
        Ticket = new(decision.Key, revision),
    };

    /// <summary>A decision with the ticket that reopens it, or a local row with the handle that removes it.</summary>
    internal sealed record Entry(string What, string How, string By, DateTime At)
    {
        public Ticket? Ticket { get; init; }

        public string? Handle { get; init; }
    }
}
