using System.Diagnostics;
using Geocode.Engine;
using Geocode.Testing.Servers;
using Geocode.Worker.Database;
using Geocode.Worker.Evaluation;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Benchmarks.Validation;

/// <summary>A seeded table of customers who live all over a reference, some of whom cannot type.</summary>
internal static class Customers
{
    public const string Source = "customers";

    private const double MisspelledStreets = 0.15;
    private const double MisspelledTowns = 0.05;
    private const double WithoutPostcode = 0.10;
    private const double InAnotherTown = 0.02;

    public static string[] Flags { get; } = Array.ConvertAll(
        ["Table=customers", "Key=id", "Street=street", "Number=house_no", "Postcode=zip", "Town=city", "Lat=lat", "Lon=lon"],
        (string setting) => $"--{SourceOptions.Section}:{Source}:{setting}");

    public static async Task CreateAsync(TestDatabase database, ReferenceRows reference, int count)
    {
        await using var connection = await database.DataSource.OpenConnectionAsync();
        await connection.ExecuteAsync(
            """
            CREATE TABLE customers (
                id bigint PRIMARY KEY, name text, street text, house_no text, zip text, city text, lat float8, lon float8)
            """,
            [],
            default);
        await using var copy = await connection.BeginBinaryImportAsync(
            "COPY customers (id, name, street, house_no, zip, city) FROM STDIN (FORMAT binary)");
        copy.Timeout = TimeSpan.Zero;
        var id = 0L;
        foreach (var (street, number, postcode, town) in Addresses(reference).Take(count))
        {
            copy.StartRow();
            copy.Write(++id);
            copy.Write($"Customer {id}");
            copy.Write(street);
            copy.Write(number);
            copy.Write(postcode);
            copy.Write(town);
        }

        await copy.CompleteAsync();
    }

    /// <summary>The seconds that PostgreSQL needs to take coordinates for a copy of the table, with no geocoding.</summary>
    public static async Task<double> CopyAndUpdateAsync(TestDatabase database, int count)
    {
        const int Range = 10_000;
        await using var connection = await database.DataSource.OpenConnectionAsync();
        await connection.ScanAsync<object>(
            """
            CREATE TABLE twin (LIKE customers INCLUDING ALL);
            INSERT INTO twin TABLE customers;
            CREATE TEMPORARY TABLE located (id bigint, lat float8, lon float8);
            ANALYZE twin
            """,
            [],
            default);
        var clock = Stopwatch.StartNew();
        for (long first = 1; first <= count; first += Range)
        {
            await using (var copy = await connection.BeginBinaryImportAsync("COPY located FROM STDIN (FORMAT binary)"))
            {
                for (var id = first; id < first + Range; id++)
                {
                    await copy.WriteRowAsync(default, id, 50.0, 8.0);
                }

                await copy.CompleteAsync();
            }

            await connection.ExecuteAsync(
                $"""
                UPDATE twin t SET lat = l.lat, lon = l.lon FROM located l
                WHERE t.id = l.id AND t.id BETWEEN {first} AND {first + Range};
                TRUNCATE located
                """,
                [],
                default);
        }

        var seconds = clock.Elapsed.TotalSeconds;
        await connection.ExecuteAsync("DROP TABLE twin, located", [], default);
        return seconds;
    }

    private static IEnumerable<(string Street, string Number, string? Postcode, string Town)> Addresses(ReferenceRows reference)
    {
        var random = new Random(1);
        var misspeller = new Misspeller(new(reference.Towns.Select(town => town.Name)), random);
        var towns = reference.Towns.ToDictionary(town => town.Id);
        var streets = reference.Streets.ToDictionary(street => street.Id);
        Street AnyStreet() => reference.Streets[random.Next(reference.Streets.Count)];
        string Typed(string name, double share) => random.NextDouble() < share ? misspeller.Misspell(name, 1) : name;
        while (true)
        {
            House? house = reference.Houses.Count > 0 ? reference.Houses[random.Next(reference.Houses.Count)] : null;
            var street = house is { } known ? streets[known.StreetId] : AnyStreet();
            var place = random.NextDouble() < InAnotherTown ? AnyStreet() : street;
            yield return (
                Typed(street.Name, MisspelledStreets),
                house?.Number ?? $"{random.Next(1, 120)}",
                random.NextDouble() < WithoutPostcode ? null : place.Postcode,
                Typed(towns[towns[place.TownId].CityId ?? place.TownId].Name, MisspelledTowns));
        }
    }
}
