using Geocode.Worker.Database;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Reference.Tables;

/// <summary>Finds the relations that hold the reference, ours or the user's, and words the query that reads each.</summary>
internal sealed record ReferenceTables(
    ReferenceTables.Table Towns,
    ReferenceTables.Table Streets,
    ReferenceTables.Table? Addresses,
    ReferenceTables.Table? Places,
    ReferenceTables.Table? Crossings)
{
    public const string SettingsSection = "Geocode:Reference";

    public string HasPlacesOrCrossingsSql => "SELECT false" + string.Concat(
        new[] { Places, Crossings }.OfType<Table>().Select(table => $" OR EXISTS (SELECT FROM {table.Relation.Sql})"));

    /// <summary>For each table, the count of its rows and the sum of their hashes.</summary>
    public IEnumerable<string> HashSql =>
        new[] { Towns, Streets, Addresses, Places, Crossings }.Select(table => table?.HashSql ?? "SELECT ''");

    public static async Task<ReferenceTables> FindAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        var section = settings.GetSection(SettingsSection);

        async Task<Table> FindTable(string key, Func<Table, Value[]> columns)
        {
            var name = string.IsNullOrEmpty(section[key]) ? $"geocode.{key.ToLowerInvariant()}" : section[key]!;
            var relation = await Relation.FindAsync(database, name, cancellation) ?? throw new UserErrorException(
                $"There is no table or view {name}. Correct {SettingsSection}:{key}; names are taken as spelled.");
            var table = new Table(name, relation, []);
            return table with { Columns = columns(table) };
        }

        // Our other rows belong to our street ids, so they are never mixed with the user's streets.
        async Task<Table?> FindOptional(string key, Func<Table, Value[]> columns) =>
            section[key] is [_, ..] || string.IsNullOrEmpty(section["Streets"]) ? await FindTable(key, columns) : null;

        return new(
            await FindTable(
                "Towns", t => [t.Id("id"), t.Text("name"), .. t.Position, t.Id("city_id"), t.AltNames, .. t.Territory]),
            await FindTable("Streets", t => [t.Id("id"), t.Id("town_id"), t.Text("name"), .. t.Position, t.Postcode, t.AltNames]),
            await FindOptional("Addresses", t => [t.Id("street_id"), t.Text("number"), .. t.Position]),
            await FindOptional("Places", t => [t.Id("id"), t.Id("town_id"), t.Text("name"), .. t.Position, .. t.Premises]),
            await FindOptional("Crossings", t => [t.Id("street_id"), t.Id("other_street_id"), .. t.Position]));
    }

    /// <summary>The relations that <c>LOCK TABLE</c> accepts, in the order in which an import locks them.</summary>
    public IEnumerable<string> Lockable() =>
        new[] { Towns, Streets, Addresses, Places, Crossings }.OfType<Table>()
            .Select(t => t.Relation)
            .Where(r => r.IsTable || r.IsView)
            .Select(r => r.Sql);

    /// <summary>Binary COPY converts nothing, so each column is cast to the type that the reader expects.</summary>
    internal sealed record Value(string Sql, string Type)
    {
        /// <summary>The SQL for a 64-bit hash of this and of the values before it. A null is unlike any usual value.</summary>
        public string HashAfter(string seed) => Type switch
        {
            "int8" => $"hashint8extended(0, {seed} # coalesce({this}, {long.MinValue + 1}))",
            "float8" => $"hashfloat8extended(coalesce({this}, 'NaN'), {seed} # 1)",
            _ => $"hashtextextended(coalesce({this}::text, chr(1)) COLLATE \"C\", {seed})",
        };

        public override string ToString() => $"{Sql}::{Type}";
    }

    internal sealed record Table(string Name, Relation Relation, Value[] Columns)
    {
        public string CopySql =>
            $"COPY (SELECT {string.Join<Value>(", ", Columns)} FROM {Relation.Sql}) TO STDOUT (FORMAT binary)";

        public string HashSql => "SELECT count(*) || ' ' || " +
            $"coalesce(sum({Columns.Aggregate("0", (seed, column) => column.HashAfter(seed))}), 0) FROM {Relation.Sql}";

        public Value[] Position => [new(Require("lat"), "float8"), new(Require("lon"), "float8")];

        public Value Postcode => Optional("postcode");

        public Value[] Territory => [Optional("country"), Optional("region"), Optional("county")];

        public Value[] Premises =>
        [
            Optional("street_id", "int8"), Optional("number"), AltNames,
            new($"coalesce({Optional("is_area", "bool")}, false)", "bool"),
        ];

        public Value AltNames => Relation.Columns.GetValueOrDefault("alt_names") switch
        {
            null => new("NULL", "text[]"),
            { IsArray: true } => new("nullif(array_remove(alt_names::text[], NULL), '{}')", "text[]"),
            _ => new("nullif(string_to_array(alt_names::text, '|'), '{}')", "text[]"),
        };

        public Value Id(string column) => new(Require(column), "int8");

        public Value Text(string column) => new(Require(column), "text");

        private Value Optional(string column) => Relation.Columns.GetValueOrDefault(column) switch
        {
            null => new("NULL", "text"),
            { IsArray: true } list => new($"nullif(array_to_string({list.Sql}, '|'), '')", "text"),
            _ => new($"nullif({Text(column)}, '')", "text"),
        };

        private Value Optional(string column, string type) =>
            new(Relation.Columns.GetValueOrDefault(column)?.Sql ?? "NULL", type);

        private string Require(string column) => Relation.Columns.GetValueOrDefault(column)?.Sql
            ?? throw new UserErrorException($"{Name} has no column {column}. Give it the columns listed in docs/database.md.");
    }
}
