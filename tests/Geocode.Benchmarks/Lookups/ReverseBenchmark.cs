using System.CommandLine;
using Geocode.Testing;
using Npgsql;

namespace Geocode.Benchmarks.Lookups;

/// <summary>The house nearest to a position, beside PostGIS: one prepared statement over a clustered GiST index.</summary>
internal static class ReverseBenchmark
{
    private const int Positions = 20_000;

    /// <summary>A position lies up to so many degrees from a house, about 200 m.</summary>
    private const double Scatter = 0.002;

    private const string Nearest = """
        SELECT street, number, ST_Distance(point, ST_Point($2, $1)::geography, false) FROM houses
        ORDER BY point <-> ST_Point($2, $1)::geography LIMIT 1
        """;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var command = new Command("reverse", "Reverse lookup in a reference with houses, beside PostGIS.") { reference };
        command.SetAction((parsed, _) => RunAsync(ReferenceRows.Read(parsed.GetRequiredValue(reference))));
        return command;
    }

    private static async Task RunAsync(ReferenceRows rows)
    {
        var (geocoder, random) = (rows.BuildIndex(), new Random(17));
        var build = Timing.MillisecondsOf(() => geocoder.PrepareReverseAsync().Wait());
        Timing.PrintTables("reverse lookup", build, geocoder.LookupBytes.Reverse, geocoder.Statistics.Bytes);
        double Near(double degrees) => degrees + (Scatter * ((2 * random.NextDouble()) - 1));
        (double Lat, double Lon)[] Draw() => [.. Enumerable.Range(0, Positions)
            .Select(_ => rows.Houses[random.Next(rows.Houses.Count)]).Select(house => (Near(house.Lat), Near(house.Lon)))];

        await using var database = await PeerDatabase.StartAsync();
        await LoadAsync(database, rows);
        await using var query = new NpgsqlCommand(Nearest, database.Connection);
        query.Parameters.AddRange(new NpgsqlParameter[] { new() { Value = 0.0 }, new() { Value = 0.0 } });
        await query.PrepareAsync();
        double Own((double Lat, double Lon) at) => geocoder.Reverse(at.Lat, at.Lon)[0].DistanceMetres!.Value;
        double Peer((double Lat, double Lon) at)
        {
            (query.Parameters[0].Value, query.Parameters[1].Value) = at;
            using var reader = query.ExecuteReader();
            return reader.Read() ? reader.GetDouble(2) : double.NaN;
        }

        // This also warms both up, on other positions than those that are timed.
        var agreed = Draw().Count(at => Math.Abs(Own(at) - Peer(at)) < 0.05);
        var (own, other) = Timing.InTurns(Draw(), at => Own(at), at => Peer(at));
        var table = new Table("", "mean", "median", "99th percentile");
        table.Add("engine", $"{1000 * own.Mean:F1}", $"{1000 * own.P50:F1}", $"{1000 * own.P99:F1}");
        table.Add("PostGIS", $"{1000 * other.Mean:F0}", $"{1000 * other.P50:F0}", $"{1000 * other.P99:F0}");
        table.Add("ratio", $"{other.Mean / own.Mean:F0}", $"{other.P50 / own.P50:F0}", $"{other.P99 / own.P99:F0}");
        table.Print($"Microseconds for a position. The two agree on the distance, to 5 cm, for {agreed:N0} of {Positions:N0}");
    }

    private static async Task LoadAsync(PeerDatabase database, ReferenceRows rows)
    {
        var names = rows.Streets.ToDictionary(street => street.Id, street => street.Name);
        await DebianPackages.InstallAsync($"postgresql-{database.Connection.PostgreSqlVersion.Major}-postgis-3");
        database.Execute("CREATE EXTENSION postgis");
        database.Execute("CREATE TEMPORARY TABLE raw (street text, number text, lat float8, lon float8)");
        database.Copy(
            "raw", rows.Houses.Select(house => new object[] { names[house.StreetId], house.Number, house.Lat, house.Lon }));
        database.Execute("""
            CREATE TABLE houses AS
                SELECT street, number, ST_Point(lon, lat)::geography AS point FROM raw ORDER BY ST_Point(lon, lat);
            CREATE INDEX ON houses USING gist (point);
            """);
        database.Execute("VACUUM ANALYZE houses");
    }
}
