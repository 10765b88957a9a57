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

    public static async Task<ReferenceTables> FindAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        var section = settings.GetSection(SettingsSection);

        async Task<Table> FindTable(string key, Func<Table, string[]> columns)
        {
            var name = string.IsNullOrEmpty(section[key]) ? $"geocode.{key.ToLowerInvariant()}" : section[key]!;
            var relation = await Relation.FindAsync(database, name, cancellation) ?? throw new UserErrorException(
                $"There is no table or view {name}. Correct {SettingsSection}:{key}; names are taken as spelled.");
            var table = new Table(name, relation, "");
            var query = $"SELECT {string.Join(", ", columns(table))} FROM {relation.Sql}";
            return table with { CopySql = $"COPY ({query}) TO STDOUT (FORMAT binary)" };
        }

        // Our other rows belong to our street ids, so they are never mixed with the user's streets.
        async Task<Table?> FindOptional(string key, Func<Table, string[]> columns) =>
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
    internal sealed record Table(string Name, Relation Relation, string CopySql)
    {
        public string[] Position => [$"{Require("lat")}::float8", $"{Require("lon")}::float8"];

        public string Postcode => Optional("postcode");

        public string[] Territory => [Optional("country"), Optional("region"), Optional("county")];

        public string[] Premises =>
            [Optional("street_id", "int8"), Optional("number"), AltNames, $"coalesce({Optional("is_area", "bool")}, false)"];

        public string AltNames => Relation.Columns.GetValueOrDefault("alt_names") switch
        {
            null => "NULL::text[]",
            { IsArray: true } => "nullif(array_remove(alt_names::text[], NULL), '{}')",
            _ => "nullif(string_to_array(alt_names::text, '|'), '{}')",
        };

        public string Id(string column) => $"{Require(column)}::int8";

        public string Text(string column) => $"{Require(column)}::text";

        private string Optional(string column) => Relation.Columns.GetValueOrDefault(column) switch
        {
            null => "NULL::text",
            { IsArray: true } list => $"nullif(array_to_string({list.Sql}, '|'), '')",
            _ => $"nullif({Text(column)}, '')",
        };

        private string Optional(string column, string type) =>
            $"{Relation.Columns.GetValueOrDefault(column)?.Sql ?? "NULL"}::{type}";

        private string Require(string column) => Relation.Columns.GetValueOrDefault(column)?.Sql
            ?? throw new UserErrorException($"{Name} has no column {column}. Give it the columns listed in docs/database.md.");
    }
}
