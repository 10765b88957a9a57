using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class GuardTests : ValidationTest
{
    [Fact]
    public async Task A_half_loaded_reference_stops_the_run_before_it_changes_anything()
    {
        await Shop.AddAsync("Severinswall", 30);
        await Shop.AddAsync("Domplatz", 11);
        await Shop.ValidateAsync();
        await SqlAsync("DELETE FROM geocode.streets WHERE id = 1; UPDATE geocode.streets SET lat = 50.925 WHERE id = 2");
        var before = await Shop.RowVersionsAsync();

        var run = await Shop.RunAsync(new(StartedBy.Command), "ChunkSize=10");

        Assert.Equal(RunState.Stopped, run.State);
        Assert.StartsWith(
            "11 of 41 matched rows would lose their match or get a worse one, and 10 may.", run.Reason, StringComparison.Ordinal);
        Assert.Equal(before, await Shop.RowVersionsAsync());
        Assert.Equal(RunState.Stopped, (await Shop.RunAsync(new(StartedBy.Command), "AllowedLostShare=0.26")).State);

        Assert.Equal(11, (await Shop.ValidateAsync("AllowedLostShare=0.27"))[Count.RowsCleared]);
        Assert.Equal(Nowhere, (await Shop.PositionsAsync())[^1]);
    }

    [Theory]
    [InlineData("DELETE FROM geocode.addresses", Dom)]
    [InlineData("UPDATE geocode.addresses SET lat = lon, lon = lat", "6.958|50.941")]
    public async Task A_reference_that_still_matches_but_coarsely_or_far_away_stops_the_run(string damage, string position)
    {
        await Shop.AddAsync("Domplatz", 11);
        await SqlAsync("INSERT INTO geocode.addresses VALUES (1, '4', 50.941, 6.958); UPDATE customers SET house_no = 4");
        await Shop.ValidateAsync();
        await SqlAsync(damage);
        var before = await Shop.RowVersionsAsync();

        var run = await Shop.RunAsync(new(StartedBy.Command));

        Assert.Equal((RunState.Stopped, 11), (run.State, run.Counts[Count.RowsLost]));
        Assert.Equal(before, await Shop.RowVersionsAsync());
        await Shop.ValidateAsync("AllowedLostShare=1");
        Assert.Equal(Enumerable.Repeat(position, 11), await Shop.PositionsAsync());
    }

    [Fact]
    public async Task Customers_who_move_house_and_a_finer_or_renumbered_reference_lose_nothing()
    {
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync("UPDATE customers SET house_no = 4");
        await Shop.ValidateAsync();
        await SqlAsync("""
            UPDATE customers SET street = 'Kaiserallee', city = 'Bonn' WHERE id = 1;
            UPDATE geocode.streets SET id = id + 100;
            INSERT INTO geocode.addresses VALUES (101, '4', 50.941, 6.958)
            """);

        var counts = await Shop.ValidateAsync("AllowedLostRows=0");

        Assert.Equal((0, 2), (counts[Count.RowsLost], counts[Count.RowsWritten]));
    }

    [Fact]
    public async Task Settings_that_would_clear_the_table_stop_the_run()
    {
        await Shop.AddAsync("Domplatz", 11);
        await Shop.ValidateAsync();

        Assert.Equal(RunState.Stopped, (await Shop.RunAsync(new(StartedBy.Command), "Street=", "Number=")).State);
        Assert.Equal(RunState.Stopped, (await Shop.RunAsync(new(StartedBy.Command), "MinPrecision=house")).State);
        Assert.Equal(Enumerable.Repeat(Dom, 11), await Shop.PositionsAsync());
    }
}
