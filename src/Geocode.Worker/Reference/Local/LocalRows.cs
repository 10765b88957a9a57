using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Geometry;
using Npgsql;

namespace Geocode.Worker.Reference.Local;

/// <summary>The user's own additions, and how they join the imported rows. One that has lost its parent is left out.</summary>
internal sealed class LocalRows
{
    /// <summary>A street comes in pieces, and another name for one is meant for all. Further off, it is a namesake.</summary>
    private const double SameStreetMetres = 3_000;

    private readonly ILookup<long, string> _townNames;
    private readonly ILookup<(long Town, string Street), (GeoPoint Near, string Name)> _streetNames;
    private readonly ILookup<long, LocalRow> _houses;

    private LocalRows(List<LocalRow> rows, Dictionary<long, Street> parents)
    {
        All = rows;
        var names = Usable(LocalKind.Name).ToList();
        _townNames = names.Where(row => row.TownId is not null).ToLookup(row => row.TownId!.Value, row => row.Text);
        _streetNames = names.Where(row => row.StreetId is not null).Select(row => (row.Text, Of: parents[row.StreetId!.Value]))
            .ToLookup(name => (name.Of.TownId, name.Of.Name), name => (PointOf(name.Of), name.Text));
        _houses = Usable(LocalKind.House).ToLookup(row => row.StreetId!.Value);
    }

    public static LocalRows None { get; } = new([], []);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<LocalRow> All { get; }

    /// <param name="connection">Its transaction, if it has one, makes the rows and their parents agree.</param>
    /// <param name="townsSql">The relation that holds the imported towns.</param>
    /// <param name="streetsSql">That of the imported streets.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public static async Task<LocalRows> ReadAsync(
        NpgsqlConnection connection, string townsSql, string streetsSql, CancellationToken cancellation)
    {
        var rows = await connection.QueryAsync(LocalRow.SelectSql, [], LocalRow.Read, cancellation);
        var towns = await ByIdAsync(
            $"name::text FROM {townsSql}", rows.Select(row => row.TownId), row => row.GetOrDefault<string>(1));
        var streets = await ByIdAsync(
            $"town_id::int8, name::text, lat::float8, lon::float8 FROM {streetsSql}",
            rows.Select(row => row.Kind == LocalKind.Street ? row.Id : row.StreetId),
            row => new Street(
                row.GetInt64(0),
                row.GetOrDefault<long>(1),
                row.GetOrDefault<string>(2) ?? "",
                row.GetOrDefault<double>(3),
                row.GetOrDefault<double>(4)));

        rows = rows.ConvertAll(row => row.TownId is { } id ? Check(row, "town", towns.GetValueOrDefault(id)) : row);
        rows = rows.ConvertAll(row => row.Kind == LocalKind.Street && streets.Remove(row.Id)
            ? row with { Problem = "an imported street has its id" }
            : row);
        foreach (var row in rows.Where(row => row is { Kind: LocalKind.Street, Problem: null }))
        {
            streets[row.Id] = StreetOf(row);
        }

        rows = rows.ConvertAll(row => row.StreetId is { } id ? Check(row, "street", streets.GetValueOrDefault(id).Name) : row);
        return new(rows, streets);

        async Task<Dictionary<long, T>> ByIdAsync<T>(string sql, IEnumerable<long?> wanted, Func<NpgsqlDataReader, T> read) =>
            wanted.OfType<long>().ToArray() is not [_, ..] ids ? [] : (await connection.QueryAsync(
                $"SELECT id::int8, {sql} WHERE id::int8 = ANY ($1)",
                [ids],
                row => (Id: row.GetInt64(0), read(row)),
                cancellation)).DistinctBy(pair => pair.Id).ToDictionary();
    }

    public Town WithNames(Town town) =>
        _townNames.Contains(town.Id) ? town with { AltNames = [.. town.AltNames ?? [], .. _townNames[town.Id]] } : town;

    public IEnumerable<Street> Join(IEnumerable<Street> imported) =>
        imported.Concat(Usable(LocalKind.Street).Select(StreetOf)).Select(WithNames);

    /// <summary>A local house takes the place of an imported one with its number, and of an older local one.</summary>
    public IEnumerable<House> Join(IEnumerable<House> imported) => _houses.Count == 0 ? imported : imported
        .Where(house => !_houses.Contains(house.StreetId) || !HasHouse(house.StreetId, house.Number))
        .Concat(_houses.SelectMany(street => street.Reverse().DistinctBy(row => Plain(row.Text)))
            .Select(row => new House(row.StreetId!.Value, row.Text, row.Lat, row.Lon)));

    private static LocalRow Check(LocalRow row, string parent, string? name) => row with
    {
        ParentName = row.ParentName ?? name,
        Problem = name is null ? $"its {parent} has gone"
            : name != (row.ParentName ?? name) ? $"its {parent} has gone, and another has the id"
            : null,
    };

    private static Street StreetOf(LocalRow row) =>
        new(row.Id, row.TownId!.Value, row.Text, row.Lat, row.Lon) { Postcode = row.Postcode, AltNames = row.AltNames };

    private static GeoPoint PointOf(Street street) => GeoPoint.FromDegrees(street.Lat, street.Lon);

    private static string Plain(string number) => number.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();

    private bool HasHouse(long street, string number) => _houses[street].Any(row => Plain(row.Text) == Plain(number));

    private IEnumerable<LocalRow> Usable(LocalKind kind) => All.Where(row => row.Kind == kind && row.Problem is null);

    private Street WithNames(Street street)
    {
        if (_streetNames.Count == 0 || !_streetNames.Contains((street.TownId, street.Name)))
        {
            return street;
        }

        var names = _streetNames[(street.TownId, street.Name)]
            .Where(name => name.Near.MetresTo(PointOf(street)) <= SameStreetMetres).Select(name => name.Name);
        return street with { AltNames = [.. street.AltNames ?? [], .. names.Distinct()] };
    }
}
