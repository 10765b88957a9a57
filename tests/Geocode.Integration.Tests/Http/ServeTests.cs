using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Http;

[Collection(nameof(HttpDoors))]
public sealed class ServeTests(HttpDoors doors)
{
    [Fact]
    public async Task It_follows_a_reference_in_PostgreSQL_without_a_broker_and_stops_when_told()
    {
        await using var database = await TestDatabase.CreateAsync();
        await database.ExecuteAsync("""
            INSERT INTO geocode.towns (id, name, lat, lon) VALUES (1, 'Kleindorf', 50, 10);
            INSERT INTO geocode.streets (id, town_id, name, lat, lon) VALUES (1, 1, 'Amselweg', 50, 10);
            """);
        await using var server = await ServeProcess.StartAsync(database.Flag, "--Geocode:Reindex:PollInterval=00:00:00.1");
        async Task<bool> OffersAsync(string street) =>
            (await server.Http.GetStringAsync("api?q=Ams")).Contains(street, StringComparison.Ordinal);
        Assert.True(await OffersAsync("Amselweg"));

        await database.ExecuteAsync("UPDATE geocode.streets SET name = 'Amsterdamer Platz'");

        await Eventually.TrueAsync(() => OffersAsync("Amsterdamer Platz"));
        Assert.Equal(0, (await server.Process.TerminateAsync()).ExitCode);
    }

    [Fact]
    public async Task A_port_that_is_taken_ends_the_start_with_one_line()
    {
        var run = await GeocodeProcess.RunAsync(
            "serve", "--reference", Repository.PathOf("db/sample"), "--urls", doors.Open.BaseAddress!.ToString());

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("^geocode: Cannot listen on .* --urls.\n$", run.Error);
    }
}
