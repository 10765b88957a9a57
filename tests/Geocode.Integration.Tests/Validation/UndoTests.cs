using Geocode.Testing.Processes;
using Geocode.Worker;
using Geocode.Worker.Database;
using Geocode.Worker.Validation;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class UndoTests : ValidationTest
{
    private const string House = "50.95|6.96";

    [Fact]
    public async Task What_a_truncated_reference_moved_is_put_back_and_stays_until_the_reference_is_mended()
    {
        const string Houses = "INSERT INTO geocode.addresses VALUES (1, '4', 50.95, 6.96)";
        await Shop.AddAsync("Domplatz", 3);
        await SqlAsync($"{Houses}; UPDATE customers SET house_no = 4");
        await Shop.ValidateAsync();
        await SqlAsync("DELETE FROM geocode.addresses");
        await Shop.ValidateAsync();
        await SqlAsync("UPDATE customers SET lat = 50.941 WHERE id = 3");

        var undo = await GeocodeProcess.RunAsync(["undo", "2", .. Shop.Flags()]);

        Assert.Equal(
            """
            Run 3 of customers completed: the undoing of run 2.
            Coordinates: 2 written, 0 cleared.
            Kept, because they changed since: 1.

            """,
            undo.EnsureSuccess().Output);
        await Shop.ValidateAsync();
        Assert.Equal([House, House, "50.941|6.95"], await Shop.PositionsAsync());
        Assert.Equal(["1|undone", "2|undone"], await Shop.ReviewAsync("row_key, write_back"));

        await SqlAsync($"{Houses}; UPDATE customers SET street = 'Severinswall' WHERE id = 2");
        await Shop.ValidateAsync("FarMetres=2000");
        Assert.Equal([House, Wall, "50.941|6.95"], await Shop.PositionsAsync());
        Assert.Empty(await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task Zeros_nulls_and_the_coordinates_of_others_come_back_as_they_were()
    {
        await Shop.AddAsync("Domplatz", 3);
        await SqlAsync("UPDATE customers SET lat = (id - 2) * 1.5, lon = (id - 2) * 2.5 WHERE id > 1");
        await Shop.ValidateAsync("OverwriteCoordinates=true");

        await Shop.UndoAsync(1);
        Assert.Equal([Nowhere, "0|0", "1.5|2.5"], await Shop.PositionsAsync());

        await Shop.RunAsync(new(StartedBy.Command, Full: true));
        Assert.Equal([Dom, Dom, "1.5|2.5"], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_clearing_and_an_undo_can_be_undone_for_as_long_as_their_run_is_kept()
    {
        await Shop.AddAsync("Domplatz");
        await Shop.ValidateAsync();
        await SqlAsync("DELETE FROM geocode.streets WHERE id = 1");
        await Shop.ValidateAsync();

        await Shop.UndoAsync(2);
        await Shop.ValidateAsync();
        Assert.Equal([Dom], await Shop.PositionsAsync());
        await Shop.UndoAsync(3);
        Assert.Equal([Nowhere], await Shop.PositionsAsync());

        await SqlAsync("UPDATE geocode.validation_runs SET finished_at = '2001-01-01' WHERE id < 4");
        await using var pool = Postgres.CreateDataSource(Shop.Url);
        await Expiry.ExpireRunsAsync(pool, ValidationOptions.Read(Shop.Settings()), default);
        Assert.Equal(["5"], await Database.RowsAsync("SELECT run_id FROM geocode.validation_writes"));
        Assert.StartsWith("There is no run 2", await RefusalAsync(2), StringComparison.Ordinal);
        Assert.Equal("Run 4 changed no coordinates.", await RefusalAsync(4));
    }

    private async Task<string> RefusalAsync(long id) =>
        (await Assert.ThrowsAsync<UserErrorException>(() => Shop.UndoAsync(id))).Message;
}
