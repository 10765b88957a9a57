using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

/// <summary>Which coordinates are ours, and what becomes of the others.</summary>
public sealed class OwnershipTests : ValidationTest
{
    [Fact]
    public async Task Coordinates_that_equal_the_match_are_adopted_and_then_follow_the_address()
    {
        await SqlAsync("ALTER TABLE customers ALTER lat TYPE numeric(7, 4), ALTER lon TYPE numeric(7, 4)");
        await Shop.AddAsync("Kaiserallee", 2);
        await SqlAsync("UPDATE customers SET lat = 50.7312, lon = 7.1012 + (id - 1) * 0.0002");

        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsWritten]);
        Assert.Equal(["written", "kept"], await Shop.ResultsAsync("write_back"));

        await SqlAsync("UPDATE customers SET street = 'Domplatz', city = 'Köln'");
        await Shop.ValidateAsync();
        Assert.Equal(["50.9400|6.9500", "50.7312|7.1014"], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task Coordinates_of_others_that_lie_far_from_the_match_are_up_for_review()
    {
        await Shop.AddAsync("Domplatz", 3);
        await SqlAsync("UPDATE customers SET lat = (ARRAY[50.941, 50.84, 'NaN'::float8])[id], lon = 6.95");

        Assert.Equal(2, (await Shop.ValidateAsync())[Count.RowsFar]);
        Assert.Equal(
            ["2|matched|kept|11119", "3|matched|kept|5664269"],
            await Shop.ReviewAsync("row_key, status, write_back, far_metres"));

        await Shop.ValidateAsync("FarMetres=12000");
        Assert.Equal(["3"], await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task Zeros_count_as_empty_and_stand_for_it_where_null_is_not_allowed()
    {
        await SqlAsync("""
            ALTER TABLE customers ALTER lat SET NOT NULL, ALTER lat SET DEFAULT 0, ALTER lon SET NOT NULL, ALTER lon SET DEFAULT 0
            """);
        await Shop.AddAsync("Domplatz", 2);
        await Shop.ValidateAsync();
        await SqlAsync("""
            UPDATE customers SET street = 'Severinswall', lat = 0, lon = 0 WHERE id = 1;
            UPDATE customers SET street = 'Zzyzx' WHERE id = 2
            """);

        await Shop.ValidateAsync();

        Assert.Equal([Wall, "0|0"], await Shop.PositionsAsync());
        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsChanged]);
    }

    [Fact]
    public async Task What_the_first_release_wrote_is_still_ours_when_its_customer_moves()
    {
        await Shop.AddAsync("Severinswall");
        await SqlAsync("""
            UPDATE customers SET lat = 50.5, lon = 6.5;
            INSERT INTO geocode.validation_sources (source, basis) VALUES ('customers', 'of the first release');
            INSERT INTO geocode.validation_results (
                source, row_key, run_id, input_street, input_town, status, reason, lat, lon, precision, write_back,
                written_lat, written_lon)
            VALUES ('customers', '1', 1, 'Domplatz', 'Köln', 'matched', '', 50.501, 6.501, 'street', 'written', 50.5, 6.5)
            """);

        await Shop.ValidateAsync();

        Assert.Equal([Wall], await Shop.PositionsAsync());
    }
}
