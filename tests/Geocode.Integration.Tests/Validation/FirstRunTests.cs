using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

/// <summary>The first run on a table of several chunks, which writes each as soon as it is checked.</summary>
public sealed class FirstRunTests : ValidationTest
{
    [Fact]
    public async Task It_leaves_what_a_run_in_two_phases_leaves_and_can_be_undone()
    {
        await Shop.AddAsync("Domplatz", 5);
        await Shop.AddAsync("Kaiserallee");
        await Shop.AddAsync("Zzyzx");
        await SqlAsync("""
            ALTER TABLE customers ALTER lat TYPE numeric(8,5), ADD CHECK (id <> 2 OR lon IS NULL);
            UPDATE customers SET lat = 1, lon = 2 WHERE id = 3;
            UPDATE customers SET lat = 50.94, lon = 6.95 WHERE id = 4
            """);
        var before = await Shop.PositionsAsync();
        var outcomes = new List<List<string>>();
        foreach (var chunkSize in (int[])[2, 100])
        {
            ValidationRun run;
            await using (await Shop.HoldAsync("SELECT FROM customers WHERE id = 1 FOR UPDATE"))
            {
                run = await Shop.RunAsync(new(StartedBy.Command), $"ChunkSize={chunkSize}");
            }

            Assert.Equal((RunState.Completed, chunkSize == 2), (run.State, run.IsFirst));
            Assert.Equal(
                ["locked", "refused", "kept", "written", "written", "written", "none"], await Shop.ResultsAsync("write_back"));
            outcomes.Add(
            [
                .. await Shop.PositionsAsync(),
                .. await Shop.ResultsAsync("to_jsonb(validation_results) - 'run_id'"),
                .. await Database.RowsAsync($"SELECT {RunCounts.ArraySql} FROM geocode.validation_runs WHERE id = {run.Id}"),
            ]);

            await Shop.UndoAsync(run.Id);
            Assert.Equal(before, await Shop.PositionsAsync());
            await SqlAsync("TRUNCATE geocode.validation_results");
        }

        Assert.Equal(outcomes[1], outcomes[0]);
    }

    [Fact]
    public async Task What_it_wrote_before_it_failed_is_resolved_again_and_guarded_by_the_next_run()
    {
        await Shop.AddAsync("Domplatz", 4);
        await Shop.ValidateAsync();
        await SqlAsync("""
            TRUNCATE geocode.validation_results;
            UPDATE customers SET lat = NULL, lon = NULL;
            UPDATE geocode.streets SET lat = 50.945 WHERE id = 1
            """);
        await Shop.RunUntilAsync(run => run.Counts[Count.RowsRead] == 2, "ChunkSize=2");
        Assert.Equal(["50.945|6.95", "50.945|6.95", Nowhere, Nowhere], await Shop.PositionsAsync());
        await SqlAsync("""
            UPDATE geocode.validation_runs SET state = 'failed', finished_at = now() WHERE finished_at IS NULL;
            UPDATE geocode.streets SET lat = 50.94 WHERE id = 1
            """);

        var next = await Shop.RunAsync(new(StartedBy.Command), "ChunkSize=2");

        Assert.False(next.IsFirst);
        Assert.Equal([Dom, Dom, Dom, Dom], await Shop.PositionsAsync());
    }
}
