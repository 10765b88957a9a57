using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Worker.Database;
using Geocode.Worker.Validation;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class IncrementalTests : ValidationTest
{
    [Fact]
    public async Task Only_a_changed_address_is_resolved_again()
    {
        await Shop.AddAsync("Domplatz", 5);
        await Shop.AddAsync("Zzyzx");
        await Shop.ValidateAsync("ChunkSize=2");
        var before = await Shop.RowVersionsAsync();

        var unchanged = await Shop.ValidateAsync();
        Assert.Equal((6, 0), (unchanged[Count.RowsRead], unchanged[Count.RowsResolved]));
        Assert.Equal(before, await Shop.RowVersionsAsync());

        await SqlAsync("UPDATE customers SET secret = 'x'; UPDATE customers SET zip = '50667' WHERE id = 2");
        var edited = await Shop.ValidateAsync();
        Assert.Equal((1, 1, 0), (edited[Count.RowsResolved], edited[Count.RowsStored], edited[Count.RowsWritten]));
    }

    [Theory]
    [InlineData("SELECT", true)]
    [InlineData("UPDATE geocode.towns SET lat = 50.71 WHERE id = 2", false)]
    [InlineData("UPDATE geocode.validation_sources SET basis = basis || ' of an older engine'", false)]
    public async Task All_rows_are_resolved_again_when_due_and_none_is_rewritten_for_the_same_outcome(string change, bool full)
    {
        await Shop.AddAsync("Domplatz", 3);
        await Shop.ValidateAsync();
        await SqlAsync(change);
        var before = await Shop.RowVersionsAsync();

        var run = await Shop.RunAsync(new(StartedBy.Command, full));

        Assert.Equal(3, run.Counts[Count.RowsResolved]);
        Assert.Equal(before, await Shop.RowVersionsAsync());
        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsResolved]);
    }

    [Theory]
    [InlineData("Matching:MinConfidence=0.8")]
    [InlineData("Matching:CompleteHouses=true")]
    [InlineData("LanguageFiles=FILE")]
    public async Task A_setting_of_the_engine_has_every_row_resolved_again(string setting)
    {
        await Shop.AddAsync("Domplatz", 3);
        await Shop.ValidateAsync();
        var file = Path.GetTempFileName();
        await File.WriteAllTextAsync(file, """{ "streetTypes": ["ulica ul"] }""");
        string[] command = ["validate", "customers", .. Shop.Flags(), $"--Geocode:{setting.Replace("FILE", file)}"];

        var (changed, again) = (await GeocodeProcess.RunAsync(command), await GeocodeProcess.RunAsync(command));

        File.Delete(file);
        Assert.Contains("3 rows, 3 resolved", changed.EnsureSuccess().Output);
        Assert.Contains("3 rows, 0 resolved", again.EnsureSuccess().Output);
    }

    /// <summary>The names are near each other, so that a street of one town is a rival for the customers of the other.</summary>
    [Fact]
    public async Task After_any_change_a_full_run_finds_nothing_that_the_nightly_one_has_left()
    {
        const string Unguarded = "AllowedLostShare=1";
        string[] names = ["Domplatz", "Dornplatz", "Domplaz", "Severinswall", "Severinswald", "Kaiserallee", "Kaiserstraße"];
        var random = new Random(1);
        await Database.ExecuteAsync(
            """
            INSERT INTO customers (id, street, house_no, city)
            SELECT row_number() OVER (), street, '4', city FROM unnest($1) street, unnest('{Köln,Bonn,Bon}'::text[]) city
            """,
            [names]);
        var changed = 0L;
        await Shop.ValidateAsync(Unguarded);
        for (var id = 10; id < 34; id++)
        {
            var (name, town, other) = (names[random.Next(names.Length)], random.Next(1, 3), random.Next(2, id));
            await SqlAsync((id % 6) switch
            {
                0 => $"INSERT INTO geocode.streets (id, town_id, name, lat, lon) VALUES ({id}, {town}, '{name}', 50.{id}, 7)",
                1 => $"INSERT INTO geocode.local_streets (town_id, name, lat, lon) VALUES ({town}, '{name}', 50.{id}, 7)",
                2 => $"INSERT INTO geocode.addresses VALUES (1, '{random.Next(2, 7)}', 50.94{id}, 6.95)",
                3 => $"UPDATE geocode.streets SET name = '{name}' WHERE id = (SELECT max(id) FROM geocode.streets)",
                4 => $"DELETE FROM geocode.streets WHERE id = (SELECT min(id) FROM geocode.streets WHERE id >= {other})",
                _ => $"UPDATE customers SET street = '{name}' WHERE id = {other}",
            });

            changed += (await Shop.ValidateAsync(Unguarded))[Count.RowsChanged];
            var full = await Shop.RunAsync(new(StartedBy.Command, Full: true), Unguarded);

            Assert.Equal((21, 0), (full.Counts[Count.RowsResolved], full.Counts[Count.RowsChanged]));
        }

        Assert.True(changed > 24, $"The changes reached only {changed} results.");
    }

    [Fact]
    public async Task A_change_of_the_reference_reaches_the_table_even_after_a_dry_run_has_seen_it()
    {
        await Shop.AddAsync("Domplatz");
        await Shop.ValidateAsync();
        await SqlAsync("UPDATE geocode.streets SET lat = 50.945 WHERE id = 1");
        await Shop.RunAsync(new(StartedBy.Command, DryRun: true));

        await Shop.ValidateAsync();

        Assert.Equal(["50.945|6.95"], await Shop.PositionsAsync());
        Assert.Empty(await Database.RowsAsync("SELECT FROM geocode.validation_changes"));
    }

    [Fact]
    public async Task A_run_that_was_begun_on_an_older_reference_is_followed_by_another()
    {
        await Shop.AddAsync("Domplatz", 4);
        await Shop.RunUntilAsync(run => run.Counts[Count.RowsRead] == 2, "ChunkSize=2");
        await SqlAsync("UPDATE geocode.streets SET lat = 50.945 WHERE id = 1");

        await Shop.ValidateAsync();

        Assert.Equal(Enumerable.Repeat("50.945|6.95", 4), await Shop.PositionsAsync());
    }

    [Fact]
    public async Task Results_of_deleted_customers_are_removed()
    {
        await Shop.AddAsync("Domplatz", 12);
        await Shop.ValidateAsync();
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync("""
            DELETE FROM customers WHERE id IN (1, 9);
            INSERT INTO geocode.validation_results (source, row_key, run_id, status, reason)
            VALUES ('customers', 'a key of another type', 0, 'invalid', ''), ('other', '1', 0, 'invalid', '')
            """);

        var counts = await Shop.ValidateAsync("ChunkSize=1");

        Assert.Equal(3, counts[Count.RowsRemoved]);
        Assert.Equal(
            ["other|1", .. await Database.RowsAsync("SELECT 'customers', id FROM customers ORDER BY id")],
            await Shop.ResultsAsync("source, row_key"));
    }

    [Fact]
    public async Task A_source_that_is_retired_as_the_manual_says_leaves_nothing_but_its_coordinates()
    {
        await Shop.AddAsync("Domplatz");
        await Shop.ValidateAsync();
        await Shop.AddAsync("Severinswall");
        await Shop.RunAsync(new(StartedBy.Command, DryRun: true));

        await SqlAsync(Manual.Sql("validation.md", "DELETE FROM geocode.validation_changes"));

        foreach (var table in (string[])["sources", "runs", "results", "chunks", "changes", "notices", "pending", "writes"])
        {
            Assert.Empty(await Database.RowsAsync($"TABLE geocode.validation_{table}"));
        }

        Assert.Equal([Dom, Nowhere], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task Old_results_and_runs_expire_but_for_the_last_completed_run()
    {
        await SqlAsync("""
            INSERT INTO geocode.results (request_id, item_id, resolved_at, reference_version, status, reason)
            SELECT days, '', now() - days * interval '1 day', 1, 'invalid', '' FROM unnest('{29,31}'::int[]) days;
            INSERT INTO geocode.validation_runs (source, state, finished_at) VALUES
                ('a', 'completed', '2001-01-01'), ('a', 'completed', '2001-01-02'), ('a', 'failed', '2001-01-03'),
                ('a', 'failed', now()), ('b', 'failed', '2001-01-01'), ('b', 'checking', NULL)
            """);
        await using var pool = Postgres.CreateDataSource(Shop.Url);
        var (defaults, forEver) = (ValidationOptions.Read(Shop.Settings()), new ValidationOptions(null, 0, 0));

        Assert.Equal(
            0, await Expiry.ExpireResultsAsync(pool, forEver, default) + await Expiry.ExpireRunsAsync(pool, forEver, default));
        await Expiry.ExpireResultsAsync(pool, defaults, default);
        await Expiry.ExpireRunsAsync(pool, defaults, default);

        Assert.Equal(["29"], await Database.RowsAsync("SELECT request_id FROM geocode.results"));
        Assert.Equal(["2", "4", "6"], await Database.RowsAsync("SELECT id FROM geocode.validation_runs ORDER BY id"));
    }
}
