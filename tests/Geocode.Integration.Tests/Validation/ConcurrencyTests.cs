using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class ConcurrencyTests : ValidationTest
{
    [Fact]
    public async Task A_row_edited_since_it_was_read_is_left_for_the_next_run()
    {
        await Shop.AddAsync("Domplatz", 4);
        await Shop.CheckOnlyAsync();
        await SqlAsync("""
            UPDATE customers SET street = 'Severinswall' WHERE id = 1;
            UPDATE customers SET lat = 1, lon = 2 WHERE id = 2;
            DELETE FROM customers WHERE id = 3;
            UPDATE customers SET secret = 'no concern of ours' WHERE id = 4
            """);

        Assert.Equal(3, (await Shop.ValidateAsync())[Count.RowsEdited]);
        Assert.Equal([Nowhere, "1|2", Dom], await Shop.PositionsAsync());

        await Shop.ValidateAsync();
        Assert.Equal([Wall, "1|2", Dom], await Shop.PositionsAsync());
        Assert.Equal(["1|written", "2|kept", "4|written"], await Shop.ResultsAsync("row_key, write_back"));
    }

    [Fact]
    public async Task A_locked_row_neither_stalls_the_run_nor_is_forgotten()
    {
        await Shop.AddAsync("Domplatz", 2);
        await Shop.ValidateAsync();
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync(
            "UPDATE customers SET street = 'Zzyzx' WHERE id = 1; UPDATE customers SET street = 'Severinswall' WHERE id = 2");
        await using (await Shop.HoldAsync("SELECT FROM customers WHERE id < 4 FOR UPDATE"))
        {
            Assert.Equal(3, (await Shop.ValidateAsync())[Count.RowsLocked]);
            Assert.Equal([Dom, Dom, Nowhere, Dom], await Shop.PositionsAsync());
        }

        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsResolved]);
        Assert.Equal([Nowhere, Wall, Dom, Dom], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_row_that_is_released_during_the_run_is_written_by_it()
    {
        await Shop.AddAsync("Domplatz", 4);
        await using (await Shop.HoldAsync("SELECT FROM customers WHERE id = 1 FOR UPDATE"))
        {
            await Shop.RunUntilAsync(run => run.Counts[Count.RowsStored] > 0, "ChunkSize=2");
        }

        var counts = await Shop.ValidateAsync();

        Assert.Equal((4, 0), (counts[Count.RowsWritten], counts[Count.RowsLocked]));
    }

    [Fact]
    public async Task An_order_that_is_being_entered_does_not_lock_its_customer_out()
    {
        await Shop.AddAsync("Domplatz");
        await SqlAsync("CREATE TABLE orders (customer int REFERENCES customers)");
        await using var application = await Shop.HoldAsync("INSERT INTO orders VALUES (1)");

        await Shop.ValidateAsync();

        Assert.Equal([Dom], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_trigger_that_waits_for_the_application_does_not_stall_the_run()
    {
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync("CREATE TABLE audit AS SELECT 1 AS id, 0 AS writes");
        await AddTriggerAsync("UPDATE audit SET writes = writes + 1 WHERE id = NEW.id");
        await using var application = await Shop.HoldAsync("UPDATE audit SET writes = 0");

        await Shop.ValidateAsync("ChunkSize=1");

        Assert.Equal(["locked", "written"], await Shop.ResultsAsync("write_back"));
    }

    [Fact]
    public async Task A_command_that_is_killed_in_the_middle_of_a_write_is_resumed_and_writes_each_row_once()
    {
        await Shop.AddAsync("Domplatz", 30);
        await SqlAsync("CREATE TABLE audit (id int); CREATE TABLE gate AS SELECT");
        await AddTriggerAsync("""
            INSERT INTO audit VALUES (NEW.id);
            WHILE NEW.id = 15 AND EXISTS (SELECT FROM gate) LOOP PERFORM pg_sleep(0.02); END LOOP
            """);
        await using var killed = GeocodeProcess.Start(["validate", "customers", .. Shop.Flags("ChunkSize=10")]);
        await Eventually.TrueAsync(() => Database.ScalarAsync<bool>(
            """
            SELECT EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep')
               AND (SELECT count(*) FROM audit) = 20
            """));
        await killed.KillAsync();
        await SqlAsync("DELETE FROM gate");

        var run = await Shop.RunAsync(new(StartedBy.Command));

        Assert.Equal((1, 30, 30), (run.Id, run.Counts[Count.RowsResolved], run.Counts[Count.RowsWritten]));
        Assert.Equal(["30|30"], await Database.RowsAsync("SELECT count(*), count(DISTINCT id) FROM audit"));
    }

    [Fact]
    public async Task Processes_share_a_run_and_do_each_row_once()
    {
        await Shop.AddAsync("Domplatz", 200);
        await Shop.RunUntilAsync(run => run.State == RunState.Checking);

        // Nobody can end the run until all three have joined it.
        Task<ValidationRun[]> all;
        await SqlAsync("CREATE TABLE joined (); CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS "
            + "$$ BEGIN INSERT INTO joined DEFAULT VALUES; RETURN NULL; END $$; "
            + "CREATE TRIGGER note AFTER INSERT ON geocode.validation_notices EXECUTE FUNCTION note()");
        await using (await Shop.HoldAsync("SELECT FROM geocode.validation_runs FOR NO KEY UPDATE"))
        {
            all = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Shop.RunAsync(new(StartedBy.Command), "ChunkSize=5")));
            await Eventually.TrueAsync(() => Database.ScalarAsync<bool>("SELECT count(*) = 3 FROM joined"));
        }

        Assert.All(await all, run => Assert.Equal((1, RunState.Completed), (run.Id, run.State)));
        Assert.Equal(
            ["200|200|200|200"],
            await Database.RowsAsync("SELECT rows_read, rows_resolved, rows_written, matched FROM geocode.validation_runs"));
        Assert.Equal(Enumerable.Repeat(Dom, 200), await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_run_that_is_cancelled_as_the_manual_says_writes_no_more()
    {
        await Shop.AddAsync("Domplatz", 3);
        await Shop.RunUntilAsync(run => run.Counts[Count.RowsStored] == 1, "ChunkSize=1");
        Task<ValidationRun> resumed;
        await using (await Shop.HoldAsync("LOCK geocode.validation_results IN SHARE MODE"))
        {
            resumed = Shop.RunAsync(new(StartedBy.Command));
            await Eventually.TrueAsync(() => Database.ScalarAsync<bool>(
                "SELECT count(*) > 0 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"));
            await SqlAsync(Manual.Sql("validation.md", "UPDATE geocode.validation_runs"));
        }

        Assert.Equal((RunState.Failed, "Cancelled."), ((await resumed).State, (await resumed).Reason));
        Assert.Equal([Dom, Nowhere, Nowhere], await Shop.PositionsAsync());
        Assert.Equal(2, (await Shop.ValidateAsync())[Count.RowsWritten]);
    }

    [Fact]
    public async Task An_abandoned_run_with_other_settings_is_not_carried_out()
    {
        await Shop.AddAsync("Domplatz");
        await SqlAsync("UPDATE customers SET lat = 1, lon = 2");
        await Shop.CheckOnlyAsync("OverwriteCoordinates=true");
        await SqlAsync("UPDATE geocode.validation_runs SET updated_at = now() - interval '1 hour'");

        await Shop.ValidateAsync();

        Assert.Equal(["1|2"], await Shop.PositionsAsync());
        Assert.Equal(["failed", "completed"], await Database.RowsAsync("SELECT state FROM geocode.validation_runs ORDER BY id"));
    }

    [Fact]
    public async Task A_key_that_stops_being_unique_fails_the_run_without_writing_either_row()
    {
        await Shop.AddAsync("Domplatz");
        await Shop.CheckOnlyAsync();
        await SqlAsync(
            "ALTER TABLE customers DROP CONSTRAINT customers_pkey; INSERT INTO customers (id, street) VALUES (1, 'Zzyzx')");

        var run = await Shop.RunAsync(new(StartedBy.Command));

        Assert.Contains("not unique", run.Reason, StringComparison.Ordinal);
        Assert.Equal([Nowhere, Nowhere], await Shop.PositionsAsync());
    }
}
