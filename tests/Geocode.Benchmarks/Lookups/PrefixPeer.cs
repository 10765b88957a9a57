using System.Text.RegularExpressions;
using Geocode.Contracts;
using Npgsql;

namespace Geocode.Benchmarks.Lookups;

/// <summary>
/// A prefix search with pg_trgm: each typed word must begin a word of a street's line, and larger cities come first. The
/// planner chooses between the trigram index and one in the order of size. It forgives no typo and drops the house number.
/// </summary>
internal sealed partial class PrefixPeer
{
    private readonly PeerDatabase _database;

    public PrefixPeer(PeerDatabase database, ReferenceRows rows)
    {
        _database = database;
        var towns = rows.Towns.ToDictionary(town => town.Id);
        database.Execute("CREATE EXTENSION pg_trgm");
        database.Execute("CREATE TEMPORARY TABLE raw (street text, city text, city_id bigint, line text)");
        database.Copy("raw",
            from street in rows.Streets
            let city = towns[towns[street.TownId].CityId ?? street.TownId]
            let words = WordsOf($"{street.Name} {street.Postcode} {city.Name}")
            select new object[] { street.Name, city.Name, city.Id, $" {string.Join(' ', words)}" });
        database.Execute("""
            CREATE TABLE lines AS
                SELECT street, city, line, count(*) OVER (PARTITION BY city_id) AS size FROM raw ORDER BY size DESC;
            CREATE INDEX ON lines USING gin (line gin_trgm_ops);
            CREATE INDEX ON lines (size DESC);
            """);
        database.Execute("VACUUM ANALYZE lines");
    }

    public List<Candidate> Complete(string text, int limit)
    {
        using var command = new NpgsqlCommand { Connection = _database.Connection, CommandTimeout = 0 };
        var conditions = "true";
        foreach (var word in WordsOf(text).Where(word => word.Length > 2 || !word.All(char.IsDigit)))
        {
            command.Parameters.Add(new() { Value = $"% {word}%" });
            conditions += $" AND line LIKE ${command.Parameters.Count}";
        }

        command.CommandText = $"SELECT street, city FROM lines WHERE {conditions} ORDER BY size DESC LIMIT {limit}";
        using var reader = command.ExecuteReader();
        var found = new List<Candidate>();
        while (reader.Read())
        {
            found.Add(new() { Street = reader.GetString(0), City = reader.GetString(1), Components = new() });
        }

        return found;
    }

    private static IEnumerable<string> WordsOf(string text) => Word().Matches(text.ToLowerInvariant()).Select(word => word.Value);

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();
}
