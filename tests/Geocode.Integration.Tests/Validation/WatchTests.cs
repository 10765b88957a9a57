using Geocode.Testing.Processes;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class WatchTests : ValidationTest
{
    [Fact]
    public async Task The_trigger_notes_what_concerns_an_address_in_the_transaction_and_not_our_own_write()
    {
        await Shop.AddAsync("Domplatz", 6);
        await Shop.ValidateAsync();
        await Shop.WatchAsync();
        await Shop.AddAsync("Severinswall");
        await SqlAsync("""
            UPDATE customers SET secret = 'x', street = street;
            UPDATE customers SET street = 'Severinswall' WHERE id = 1;
            UPDATE customers SET lat = 0, lon = 0 WHERE id = 2;
            UPDATE customers SET id = 9 WHERE id = 3;
            DELETE FROM customers WHERE id = 4
            """);
        await (await Shop.HoldAsync("UPDATE customers SET street = 'rolled back' WHERE id = 5")).DisposeAsync();
        Assert.Equal(["1", "2", "3", "4", "7", "9"], await PendingAsync());

        var run = await Shop.ServeWatchAsync("ChunkSize=2");

        Assert.Equal((RunState.Completed, 4, 2), (run.State, run.Counts[Count.RowsRead], run.Counts[Count.RowsRemoved]));
        Assert.Equal([Wall, Dom, Dom, Dom, Wall, Dom], await Shop.PositionsAsync());
        Assert.Empty(await PendingAsync());
        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsChanged]);
    }

    [Fact]
    public async Task The_trigger_fails_neither_a_write_nor_a_migration_of_the_application()
    {
        await Shop.WatchAsync();
        await using (await Shop.HoldAsync("LOCK geocode.validation_pending"))
        {
            await Shop.AddAsync("Domplatz");
        }

        await SqlAsync("""
            ALTER TABLE customers ALTER street TYPE varchar(80);
            GRANT INSERT ON customers TO pg_monitor; SET LOCAL session_authorization = pg_monitor;
            INSERT INTO customers (id) VALUES (2)
            """);
        await SqlAsync("ALTER TABLE customers DROP zip; UPDATE customers SET street = 'Severinswall'");

        Assert.Equal(["2"], await PendingAsync());
        Assert.Equal(["Severinswall", "Severinswall"], await Database.RowsAsync("SELECT street FROM customers"));
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(4, 8)]
    public async Task A_bulk_update_meets_the_guard_in_one_transaction_or_in_many(int batch, int cleared)
    {
        await Shop.AddAsync("Domplatz", 40);
        await Shop.ValidateAsync();
        await Shop.WatchAsync();

        ValidationRun run;
        var done = 0;
        do
        {
            await SqlAsync($"UPDATE customers SET street = 'Zzyzx' WHERE id <= {done += batch}");
            run = await Shop.ServeWatchAsync("ChunkSize=3");
        }
        while (run.State == RunState.Completed && done < 40);

        Assert.StartsWith($"{done} of 40 matched rows would lose", run.Reason, StringComparison.Ordinal);
        Assert.Equal(cleared, (await Shop.PositionsAsync()).Count(position => position == Nowhere));
        Assert.Equal(["1", $"{run.Id}"], await Database.RowsAsync("SELECT run_id FROM geocode.validation_notices ORDER BY 1"));
    }

    [Fact]
    public async Task Keys_are_noted_again_if_their_row_is_locked_or_their_run_fails()
    {
        await Shop.WatchAsync();
        await Shop.AddAsync("Domplatz", 2);
        await using (await Shop.HoldAsync("SELECT FROM customers WHERE id = 1 FOR UPDATE"))
        {
            await Shop.ServeWatchAsync();
        }

        Assert.Equal(["1"], await PendingAsync());
        await SqlAsync("UPDATE geocode.validation_pending SET due_at = now()");
        Assert.Equal(RunState.Failed, (await Shop.ServeWatchAsync("Expressions:Region=t.street::int")).State);
        await SqlAsync("UPDATE geocode.validation_pending SET due_at = now()");
        await Shop.ServeWatchAsync();

        Assert.Equal([Dom, Dom], await Shop.PositionsAsync());
        Assert.Empty(await PendingAsync());
    }

    [Fact]
    public async Task The_printed_trigger_follows_expressions_and_keys_of_several_columns_until_it_is_removed()
    {
        string[] settings = ["Key:0=zip", "Key:1=id", "Postcode=", "Where=t.secret IS NULL"];
        string[] flags = [.. Shop.Flags(settings), Database.Flag];
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync("UPDATE customers SET zip = 'a\"'");

        await SqlAsync((await GeocodeProcess.RunAsync(["watch", "customers", .. flags])).EnsureSuccess().Output);
        await SqlAsync("UPDATE customers SET secret = 'x' WHERE id = 1");
        (await GeocodeProcess.RunAsync(["watch", "customers", "--remove", .. flags])).EnsureSuccess();
        await SqlAsync("UPDATE customers SET secret = 'x' WHERE id = 2");

        Assert.Equal(["""["a\"", 1]"""], await PendingAsync());
        var refused = await GeocodeProcess.RunAsync(["watch", "customers", "--install", .. Shop.Flags()]);
        Assert.Contains("as the owner of the schema geocode", refused.Error, StringComparison.Ordinal);
    }
}
