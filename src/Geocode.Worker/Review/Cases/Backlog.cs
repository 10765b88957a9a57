using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Review.Cases;

/// <summary>
/// The cases of a source in the order of their size. Only the order is kept: the rows of a case are read when it is shown, so
/// it reflects what runs, other clerks and the application have done since.
/// </summary>
internal sealed class Backlog(NpgsqlDataSource database, SourceTable table) : IDisposable
{
    /// <summary>A larger group comes in turns, so that no key press takes long.</summary>
    public const int MostRows = 1_000;

    private const int KeysAtOnce = 100;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly HashSet<string> _closed = [];
    private OpenRows _open = new([], []);
    private Dictionary<string, int> _places = [];

    /// <summary>The first open case from that of a row on. After the last, it reads the list anew and starts over.</summary>
    /// <param name="key">Null for the top of a fresh list.</param>
    /// <param name="move">Where to go from the row.</param>
    /// <param name="cancellation">Ends the search.</param>
    public async Task<Turn> FindAsync(string? key, Move move, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            var found = await FindFromAsync(key, move, cancellation);
            if (found is not null)
            {
                return TurnOf(found, isFromTop: false);
            }

            _open = await OpenRows.ReadAsync(database, table.Options.Name, cancellation);
            _places = _open.Groups.SelectMany((group, place) => group.Keys.Select(member => (member, place))).ToDictionary();
            _closed.Clear();

            // A row that was reopened may have been missing from the old list, or have been in another group.
            found = move == Move.Past ? null : await FindFromAsync(key, move, cancellation);
            return TurnOf(found ?? await FirstAsync(RowsFrom(0), cancellation), isFromTop: found is null);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private async Task<Case?> FindFromAsync(string? key, Move move, CancellationToken cancellation) =>
        key is null || !_places.TryGetValue(key, out var place) ? null
        : move == Move.Alone && await FirstAsync([(_open.Groups[place], key)], cancellation) is { } alone ? alone
        : await FirstAsync(RowsFrom(move == Move.Past ? place + 1 : place), cancellation);

    private IEnumerable<(RowGroup, string)> RowsFrom(int place) =>
        _open.Groups.Skip(place).SelectMany(group => group.Keys.Select(key => (group, key)));

    /// <summary>Passes over a row that has been edited or deleted since its verdict, because it could not be decided.</summary>
    private async Task<Case?> FirstAsync(IEnumerable<(RowGroup Group, string Key)> rows, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var (found, shown) = ((RowGroup?)null, new List<(SourceRow Row, RowResult Result)>());
        foreach (var chunk in rows.Chunk(KeysAtOnce))
        {
            if (found is not null && (chunk[0].Group != found || shown.Count == MostRows))
            {
                break;
            }

            var keys = Array.ConvertAll(chunk, one => one.Key);
            var open = await OpenRows.AmongAsync(connection, table.Options.Name, keys, cancellation);
            _closed.UnionWith(keys);
            _closed.ExceptWith(open);
            var read = (open.Count == 0 ? [] : await table.ReadAsync(connection, open, cancellation))
                .ToLookup(pair => pair.Row.Key);
            foreach (var (group, key) in chunk)
            {
                if ((found ?? group) == group && shown.Count < MostRows && read[key].FirstOrDefault() is (var row, { } result)
                    && row.Address == result.Input && OpenRows.GroupOf(result, WrittenAddress.Of(result)) == group.Id)
                {
                    found = group;
                    shown.Add((row, result));
                }
            }
        }

        return found is null ? null : new(
            shown,
            found.Keys.Count(key => !_closed.Contains(key)),
            _open.Gaps.GetValueOrDefault(Gap.IdOf(shown[0].Result, WrittenAddress.Of(shown[0].Result)) ?? ""));
    }

    private Turn TurnOf(Case? found, bool isFromTop) => new(
        found, _places.Count - _closed.Count, _open.Groups.Count(group => !group.Keys.TrueForAll(_closed.Contains)), isFromTop);
}

/// <summary>Where to go from a row.</summary>
internal enum Move
{
    /// <summary>To what is left of its case, or else to the next.</summary>
    Stay,

    /// <summary>To the next case.</summary>
    Past,

    /// <summary>To the row without the rest of its group.</summary>
    Alone,
}

/// <summary>Rows that are decided together.</summary>
/// <param name="Rows">Each as the table has it now, with its result.</param>
/// <param name="GroupRows">How many open rows their group has.</param>
/// <param name="Gap">The gap in the reference that they speak for.</param>
internal sealed record Case(List<(SourceRow Row, RowResult Result)> Rows, int GroupRows, Gap? Gap);

/// <summary>What a clerk is to see next.</summary>
/// <param name="Case">Null if no row can be decided.</param>
/// <param name="OpenRows">The rows that are left. Without a case, they all wait for a validation.</param>
/// <param name="OpenCases">Their groups.</param>
/// <param name="IsFromTop">Whether the list was begun anew.</param>
internal sealed record Turn(Case? Case, int OpenRows, int OpenCases, bool IsFromTop);
