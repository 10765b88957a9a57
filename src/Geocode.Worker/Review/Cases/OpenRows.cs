using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Report;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Review.Cases;

/// <summary>The rows of a source that need a look, grouped by their cause. Only their keys are kept.</summary>
/// <param name="Groups">The largest first.</param>
/// <param name="Gaps">By <see cref="Gap.IdOf"/>.</param>
internal sealed record OpenRows(List<RowGroup> Groups, Dictionary<string, Gap> Gaps)
{
    public static async Task<OpenRows> ReadAsync(NpgsqlDataSource database, string source, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var command = connection.Command(
            $"""
            SELECT {RowResult.Columns} FROM geocode.validation_results
            WHERE source = $1 AND {ReportSnapshot.NeedsReview} ORDER BY {ReportSnapshot.KeyOrder}
            """,
            [source]);
        command.CommandTimeout = 0;
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var (groups, gaps) = (new OrderedDictionary<string, List<string>>(), new Dictionary<string, Gap>());
        while (await reader.ReadAsync(cancellation))
        {
            var row = RowResult.Read(reader, 0);
            var written = WrittenAddress.Of(row);
            var group = GroupOf(row, written);
            groups.TryAdd(group, []);
            groups[group].Add(row.Key);
            if (Gap.IdOf(row, written) is { } id)
            {
                var gap = gaps.GetValueOrDefault(id) ?? new(written.Street, row.KeptResult.City!, row.Key, 0);
                gaps[id] = gap with { Rows = gap.Rows + 1 };
            }
        }

        return new(
            [.. groups.Select(pair => new RowGroup(pair.Key, pair.Value)).OrderByDescending(group => group.Keys.Count)],
            gaps.Where(pair => pair.Value.Rows >= Gap.LeastRows).ToDictionary());
    }

    /// <summary>Without results, an empty review would pass for a finished one.</summary>
    public static async Task RequireValidatedAsync(NpgsqlDataSource database, string source, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        if (!await connection.ScalarAsync<bool>(
            "SELECT EXISTS (SELECT FROM geocode.validation_results WHERE source = $1)", [source], cancellation))
        {
            throw new UserErrorException($"{source} has no stored results. Run `geocode validate {source}`, without --dry-run.");
        }
    }

    /// <summary>Those of the keys whose rows need a look.</summary>
    public static async Task<HashSet<string>> AmongAsync(
        NpgsqlConnection connection, string source, IEnumerable<string> keys, CancellationToken cancellation) =>
    [
        .. await connection.QueryAsync(
            """
            SELECT key FROM unnest($2::text[]) key
            WHERE EXISTS (SELECT FROM geocode.validation_review WHERE source = $1 AND row_key = key OFFSET 0)
            """,
            [source, keys.ToArray()],
            row => row.GetString(0),
            cancellation),
    ];

    /// <summary>Such rows are a group wherever they lie, and so can be dismissed together, but not located together.</summary>
    public static bool IsScattered(RowResult row) => row is { Decided: null, FarMetres: null }
        && row.KeptResult.ReasonCode is "post-box" or "parcel-locker" or "foreign-country" or "placeholder";

    /// <summary>Equal for rows that differ only in their house number, and got the same answer.</summary>
    public static string GroupOf(RowResult row, WrittenAddress written)
    {
        var verdict = row.KeptResult;
        return IsScattered(row) ? verdict.ReasonCode!

            // Somebody else's coordinates are a matter of their own in each row.
            : row.FarMetres is not null ? $"\n{row.Key}"
            : string.Join(
                '\n', written.Rest, verdict.Status, row.Decided, row.WriteBack,
                verdict.Place, verdict.Street, verdict.CrossStreet, verdict.District, verdict.City);
    }
}

/// <summary>The keys of the rows for which <see cref="OpenRows.GroupOf"/> gives this id.</summary>
internal sealed record RowGroup(string Id, List<string> Keys);

/// <summary>A street that many customers of a town name, and that the reference seems to lack.</summary>
/// <param name="Street">As the first of them writes it.</param>
/// <param name="City">The reference's name of the city.</param>
/// <param name="Key">The key of the first of them.</param>
/// <param name="Rows">How many they are.</param>
internal sealed record Gap(string Street, string City, string Key, int Rows)
{
    /// <summary>Two may be one household with one typo.</summary>
    public const int LeastRows = 3;

    /// <summary>The reason codes that say that the nearest street has another name than the one written.</summary>
    public static IReadOnlyList<string> OtherName { get; } =
    [
        "may-be-missing", "real-word", "low-rating", "unlikely-typos", "too-many-corrections", "typos-and-more", "other-type",
        "other-link", "other-word", "other-contrast", "other-number-or-letter", "other-name-without-house", "type-added",
        "link-added", "contrast-added", "street-begins-earlier", "street-word-before", "street-goes-on",
    ];

    /// <summary>Null for a row that does not speak for a gap.</summary>
    public static string? IdOf(RowResult row, WrittenAddress written) =>
        (row.KeptResult is { Status: MatchStatus.Partial, ReasonCode: not "only-town" }
            || (row.KeptResult.Status == MatchStatus.Uncertain && OtherName.Contains(row.KeptResult.ReasonCode)))
        && !OpenRows.IsScattered(row) && row.KeptResult.City is not null && written.Street.Any(char.IsLetter)
            ? $"{WrittenAddress.Fold(written.Street)}\n{WrittenAddress.Fold(written.Town)}\n{row.KeptResult.City}"
            : null;
}
