using Geocode.Contracts;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class WriteBackTests : ValidationTest
{
    [Fact]
    public async Task Only_matches_are_written_and_only_their_coordinates()
    {
        const string Text = "SELECT id, secret, street, house_no, zip, city FROM customers ORDER BY id";
        await SqlAsync("""
            INSERT INTO geocode.towns (id, name, lat, lon) VALUES (3, 'Neustadt', 49.3, 8.1), (4, 'Neustadt', 54.1, 10.8);
            INSERT INTO geocode.streets (id, town_id, name, lat, lon) VALUES
                (4, 3, 'Markt', 49.3, 8.1), (5, 4, 'Markt', 54.1, 10.8);
            INSERT INTO customers (id, street, city) VALUES
                (1, 'Domplaz', 'KOELN'), (2, 'Markt', 'Neustadt'), (3, NULL, 'Bonn'), (4, 'Zzyzx', 'Qxqx'), (5, NULL, NULL)
            """);
        var before = await Database.RowsAsync(Text);

        var counts = await Shop.ValidateAsync();

        Assert.Equal([Dom, Nowhere, Nowhere, Nowhere, Nowhere], await Shop.PositionsAsync());
        Assert.Equal(before, await Database.RowsAsync(Text));
        Assert.Equal(["matched", "ambiguous", "partial", "unmatched", "invalid"], await Shop.ResultsAsync("status"));
        Assert.Equal(
            "Domplaz|Domplatz|50667|Köln|written",
            (await Shop.ResultsAsync("input_street, street, postcode, city, write_back"))[0]);
        Assert.Equal(["2", "3", "4"], await Database.RowsAsync("SELECT row_key FROM geocode.validation_review ORDER BY 1"));
        Assert.Equal((5, 1, 1), (counts[Count.RowsRead], counts[Count.RowsWritten], counts[MatchStatus.Ambiguous]));
    }

    [Fact]
    public async Task Our_coordinates_follow_the_address_and_go_when_it_no_longer_matches()
    {
        await Shop.AddAsync("Domplatz", 3);
        await Shop.ValidateAsync();
        await SqlAsync("""
            UPDATE customers SET street = 'Severinswall' WHERE id = 1;
            UPDATE customers SET street = 'Zzyzx' WHERE id = 2;
            UPDATE customers SET lat = NULL, lon = NULL WHERE id = 3
            """);

        var counts = await Shop.ValidateAsync();

        Assert.Equal([Wall, Nowhere, Dom], await Shop.PositionsAsync());
        Assert.Equal((2, 1), (counts[Count.RowsWritten], counts[Count.RowsCleared]));
    }

    [Fact]
    public async Task Coordinates_of_others_are_kept_and_never_cleared()
    {
        await Shop.AddAsync("Domplatz", 4);
        await SqlAsync("UPDATE customers SET lat = 1, lon = 2 WHERE id = 1; UPDATE customers SET lat = 1 WHERE id = 2");
        await Shop.ValidateAsync();
        await SqlAsync("UPDATE customers SET lon = 6.951 WHERE id > 2; UPDATE customers SET street = 'Zzyzx' WHERE id = 4");

        var counts = await Shop.ValidateAsync();

        Assert.Equal(["1|2", "1|", "50.94|6.951", "50.94|6.951"], await Shop.PositionsAsync());
        Assert.Equal(["kept", "kept", "kept", "none"], await Shop.ResultsAsync("write_back"));
        Assert.Equal(3, counts[Count.RowsKept]);

        await Shop.ValidateAsync("OverwriteCoordinates=true");
        Assert.Equal([Dom, Dom, Dom, "50.94|6.951"], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_position_coarser_than_the_least_precision_is_not_written()
    {
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync(
            "INSERT INTO geocode.addresses VALUES (1, '4', 50.941, 6.958); UPDATE customers SET house_no = 4 WHERE id = 1");

        await Shop.ValidateAsync("MinPrecision=house");
        Assert.Equal(["50.941|6.958", Nowhere], await Shop.PositionsAsync());
        Assert.Equal(["matched|house", "matched|street"], await Shop.ResultsAsync("status, precision"));

        await Shop.ValidateAsync();
        Assert.Equal(["50.941|6.958", Dom], await Shop.PositionsAsync());
    }

    [Theory]
    [InlineData("numeric(7, 4)", "50.7312|7.1012")]
    [InlineData("real", "50.731236|7.1012344")]
    [InlineData("numeric", "50.7312346|7.1012346")]
    public async Task A_column_that_rounds_is_written_once_and_stays_ours(string type, string expected)
    {
        await SqlAsync($"ALTER TABLE customers ALTER lat TYPE {type}, ALTER lon TYPE {type}");
        await Shop.AddAsync("Kaiserallee");
        await Shop.ValidateAsync();

        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsChanged]);
        Assert.Equal([expected], await Shop.PositionsAsync());

        await SqlAsync("UPDATE customers SET street = 'Zzyzx'");
        await Shop.ValidateAsync();
        Assert.Equal([Nowhere], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_dry_run_writes_nothing_and_needs_no_right_to()
    {
        await Shop.AddAsync("Domplatz", 2);
        await Shop.ValidateAsync();
        await Shop.AddAsync("Severinswall");
        await SqlAsync("UPDATE customers SET street = 'Zzyzx' WHERE id = 1; REVOKE UPDATE ON customers FROM ROLE");
        var before = await Shop.RowVersionsAsync();

        var run = await Shop.RunAsync(new(StartedBy.Command, DryRun: true));

        Assert.Equal(before, await Shop.RowVersionsAsync());
        Assert.Equal((RunState.Completed, 1, 1), (run.State, run.Counts[Count.RowsWritten], run.Counts[Count.RowsCleared]));
        Assert.Equal(
            ["1|clear|50.94", "3|write|"],
            await Database.RowsAsync("SELECT row_key, action, old_lat FROM geocode.validation_changes ORDER BY 1"));
    }

    [Fact]
    public async Task Without_coordinate_columns_the_table_is_only_read()
    {
        await Shop.AddAsync("Domplatz");
        await SqlAsync("REVOKE UPDATE, SELECT (lat, lon) ON customers FROM ROLE");

        await Shop.ValidateAsync("Lat=", "Lon=");

        Assert.Equal([Nowhere], await Shop.PositionsAsync());
        Assert.Equal([$"matched|{Dom}|none"], await Shop.ResultsAsync("status, lat, lon, write_back"));
    }

    [Theory]
    [InlineData("RAISE 'no'")]
    [InlineData("RETURN NULL")]
    [InlineData("RETURN OLD")]
    [InlineData("NEW.id := 1")]
    public async Task A_row_that_the_table_refuses_does_not_hold_up_the_others(string refusal)
    {
        await Shop.AddAsync("Domplatz", 5);
        await AddTriggerAsync($"IF NEW.id = 4 THEN {refusal}; END IF");

        var counts = await Shop.ValidateAsync();

        Assert.Equal([Dom, Dom, Dom, Nowhere, Dom], await Shop.PositionsAsync());
        Assert.Equal((4, 1), (counts[Count.RowsWritten], counts[Count.RowsRefused]));
        Assert.Equal(["4|refused"], await Database.RowsAsync("SELECT row_key, write_back FROM geocode.validation_review"));
    }
}
