using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class ErasureTests : ValidationTest
{
    [Fact]
    public async Task An_emptied_address_takes_its_coordinates_and_all_our_copies_with_it_and_needs_no_review()
    {
        string[] settings = ["Label=secret", "Expressions:Country='DE'"];
        await SqlAsync("GRANT SELECT ON customers TO ROLE");
        await Shop.AddAsync("Domplatz", 40);
        await SqlAsync("UPDATE customers SET secret = 'Erika'");
        await Shop.ValidateAsync(settings);
        await SqlAsync("UPDATE customers SET street = ' ', city = NULL WHERE id <= 12");

        var counts = await Shop.ValidateAsync(settings);

        Assert.Equal((12, 12, 0), (counts[Count.RowsCleared], counts[Count.RowsErased], counts[Count.RowsLost]));
        Assert.Equal(
            ["invalid|0"],
            await Database.RowsAsync("""
                SELECT DISTINCT status, num_nonnulls(input_street, input_country, label, street, lat, written_lat, c.x)
                FROM geocode.validation_results, LATERAL (SELECT lat AS x FROM customers WHERE id = row_key::int) c
                WHERE row_key::int <= 12
                """));
        Assert.Equal(["13|28"], await Database.RowsAsync("SELECT min(row_key::int), count(*) FROM geocode.validation_writes"));
        Assert.Empty(await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task Emptying_most_addresses_stops_the_run()
    {
        await Shop.AddAsync("Domplatz", 20);
        await Shop.ValidateAsync();
        await SqlAsync("UPDATE customers SET street = NULL, city = NULL WHERE id <= 11");

        var run = await Shop.RunAsync(new(StartedBy.Command));

        Assert.StartsWith("11 of 20 rows were emptied or deleted, and 10 may be.", run.Reason, StringComparison.Ordinal);
        Assert.Equal(Enumerable.Repeat(Dom, 20), await Shop.PositionsAsync());
        Assert.Equal(11, (await Shop.ValidateAsync("AllowedErasedShare=1"))[Count.RowsCleared]);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(30, 5)]
    public async Task A_table_that_is_being_reloaded_keeps_its_results(int rows, int loaded)
    {
        await Shop.AddAsync("Domplatz", rows);
        await Shop.ValidateAsync();
        await SqlAsync(
            $"CREATE TABLE dump AS SELECT * FROM customers WHERE id > {loaded}; DELETE FROM customers WHERE id > {loaded}");

        var run = await Shop.RunAsync(new(StartedBy.Command));

        Assert.Equal(RunState.Stopped, run.State);
        Assert.StartsWith($"{rows - loaded} rows are gone from the table", run.Reason, StringComparison.Ordinal);
        await SqlAsync("INSERT INTO customers TABLE dump; UPDATE customers SET street = 'Severinswall'");
        await Shop.ValidateAsync();
        Assert.Equal(Enumerable.Repeat(Wall, rows), await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_reload_that_begins_during_a_run_keeps_the_results_too_until_the_loss_is_confirmed()
    {
        await Shop.AddAsync("Domplatz", 30);
        await Shop.ValidateAsync();
        await SqlAsync("DELETE FROM customers WHERE id = 1");
        await Shop.RunUntilAsync(run => run.State == RunState.Cleaning);
        await SqlAsync("TRUNCATE customers");

        Assert.Equal(RunState.Stopped, (await Shop.RunAsync(new(StartedBy.Command))).State);
        Assert.Equal(30, (await Shop.ValidateAsync("AllowedErasedShare=1"))[Count.RowsRemoved]);
        Assert.Empty(await Database.RowsAsync("TABLE geocode.validation_writes"));
    }
}
