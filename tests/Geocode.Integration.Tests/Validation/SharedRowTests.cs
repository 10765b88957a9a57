using Geocode.Testing;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

/// <summary>A view that joins addresses to a city that they share, written through by a trigger.</summary>
public sealed class SharedRowTests : ValidationTest
{
    private const string View = """
        CREATE TABLE city AS SELECT 'Köln' AS name, 0 AS visits;
        CREATE TABLE gate ();
        CREATE VIEW addresses AS SELECT c.id AS nr, street, house_no, zip, name AS city, lat, lon
            FROM customers c JOIN city ON name = c.city;
        CREATE FUNCTION pass_on() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN
            WHILE NEW.nr = 1 AND EXISTS (SELECT FROM gate) LOOP PERFORM pg_sleep(0.02); END LOOP;
            UPDATE customers SET lat = NEW.lat, lon = NEW.lon WHERE id = NEW.nr; RETURN NEW;
        END $$;
        CREATE TRIGGER pass_on INSTEAD OF UPDATE ON addresses FOR EACH ROW EXECUTE FUNCTION pass_on();
        GRANT SELECT, UPDATE (lat, lon) ON addresses TO ROLE
        """;

    private static readonly string[] Settings = ["Table=addresses", "Key=nr", "ChunkSize=2"];

    [Theory]
    [InlineData("SELECT")]
    [InlineData("REVOKE ALL ON customers FROM ROLE")]
    public async Task Chunks_do_not_lock_each_other_out(string rights)
    {
        await Shop.AddAsync("Domplatz", 6);
        await SqlAsync($"{View}; {rights}; INSERT INTO gate DEFAULT VALUES");

        var run = Shop.ValidateAsync(Settings);
        await Eventually.TrueAsync(() => Database.ScalarAsync<bool>("SELECT rows_stored = 4 FROM geocode.validation_runs"));
        await SqlAsync("DELETE FROM gate");

        Assert.Equal((6, 0), ((await run)[Count.RowsWritten], (await run)[Count.RowsLocked]));
    }

    [Fact]
    public async Task Only_the_written_table_is_locked_and_a_row_that_could_not_be_written_is_told_of()
    {
        await Shop.AddAsync("Domplatz", 3);
        await SqlAsync(View);
        await using var application = await Shop.HoldAsync(
            "UPDATE city SET visits = 1; UPDATE customers SET secret = '' WHERE id = 2");

        var run = await Shop.RunAsync(new(StartedBy.Command), Settings);

        Assert.Equal([Dom, Nowhere, Dom], await Shop.PositionsAsync());
        Assert.Equal(1, run.ToMessage().RowsUnwritten);
        Assert.Equal(["2|locked"], await Shop.ReviewAsync("row_key, write_back"));
    }
}
