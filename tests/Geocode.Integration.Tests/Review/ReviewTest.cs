using Geocode.Engine;
using Geocode.Integration.Tests.Validation;
using Geocode.Testing.Processes;
using Geocode.Testing.Workers;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Review.Learning;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;

namespace Geocode.Integration.Tests.Review;

/// <summary>A shop whose two cities each have a Marktplatz, and ways to decide under the documented grants.</summary>
public abstract class ReviewTest : ValidationTest
{
    protected const long BonnMarket = 5;

    private protected static Choice Accept => new(Verb.Accept);

    private protected static Choice Dismiss => new(Verb.Dismiss);

    private protected static Choice Reopen => new(Verb.Reopen);

    private protected static Choice Bonn => new(Verb.Pick) { StreetId = BonnMarket };

    private protected static Choice At(double lat, double lon) => new(Verb.Position) { Position = new(lat, lon) };

    /// <summary>Adds customers, each written as <c>street|number|town</c>, and validates.</summary>
    protected async Task ValidateNewAsync(params string[] customers)
    {
        await SqlAsync("""
            INSERT INTO geocode.streets (id, town_id, name, postcode, lat, lon)
            VALUES (4, 1, 'Marktplatz', '50667', 50.93, 6.94), (5, 2, 'Marktplatz', '53111', 50.73, 7.11) ON CONFLICT DO NOTHING;
            INSERT INTO geocode.addresses SELECT id, n, lat::numeric + n / 1e4, lon FROM geocode.streets, generate_series(1, 9) n
            WHERE id IN (4, 5) AND NOT EXISTS (SELECT FROM geocode.addresses)
            """);
        await AddAsync(customers);
        await Shop.ValidateAsync();
    }

    protected Task AddAsync(params string[] customers) => Database.ExecuteAsync(
        """
        INSERT INTO customers (id, street, house_no, city)
        SELECT (SELECT count(*) FROM customers) + n, split_part(c, '|', 1), split_part(c, '|', 2), split_part(c, '|', 3)
        FROM unnest($1) WITH ORDINALITY given (c, n)
        """,
        (object)customers);

    protected async Task<Geocoder> IndexAsync()
    {
        await using var pool = Postgres.CreateDataSource(Shop.Url);
        return (await ValidationIndex.LoadAsync(pool, Shop.Settings(), default)).Geocoder;
    }

    protected Task<ProcessResult> GeocodeAsync(params string[] arguments) =>
        GeocodeProcess.RunAsync([.. arguments, .. Shop.Flags()]);

    protected Task<ReviewProcess> ReviewAsync(params string[] flags) =>
        ReviewProcess.StartAsync("customers", ["--by", "clerk", .. Shop.Flags(), .. flags]);

    private protected async Task DecideAsync(int key, Choice choice, params Lesson[] lessons) =>
        Assert.Null((await TryAsync(new($"{key}", choice), "clerk", lessons)).Refusal);

    private protected async Task<Outcome> TryAsync(Order order, string by = "clerk", params Lesson[] lessons)
    {
        await using var pool = Postgres.CreateDataSource(Shop.Url);
        var desk = await Desk.OpenAsync(pool, SourceOptions.Read(Shop.Settings(), "customers"), by, default);
        var geocoder = await IndexAsync();
        var tables = await ReferenceTables.FindAsync(pool, Shop.Settings(), default);
        var teacher = lessons is [] ? null : new Teacher(geocoder, tables, lessons);
        return Assert.Single(await desk.DecideAsync([order], geocoder, teacher, default));
    }
}
