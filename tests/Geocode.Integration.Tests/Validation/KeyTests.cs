using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class KeyTests : ValidationTest
{
    [Fact]
    public async Task A_key_of_several_columns_is_walked_written_and_cleaned()
    {
        string[] settings = ["Key:0=tenant", "Key:1=id", "ChunkSize=2"];
        await SqlAsync("""
            ALTER TABLE customers DROP CONSTRAINT customers_pkey, ADD tenant text COLLATE "de-x-icu",
                ADD PRIMARY KEY (tenant, id);
            INSERT INTO customers (tenant, id, street, city)
            SELECT tenant, id, CASE id WHEN 9 THEN 'Domplatz' ELSE 'Severinswall' END, 'Köln'
            FROM unnest(ARRAY['ä', 'B', 'a", 1]']) tenant, unnest(ARRAY[9, 10]) id;
            GRANT SELECT (tenant) ON customers TO ROLE
            """);

        var first = await Shop.ValidateAsync(settings);
        await SqlAsync(
            "DELETE FROM customers WHERE (tenant, id) = ('B', 9); UPDATE customers SET lat = NULL, lon = NULL WHERE id = 9");
        var given = await Shop.RunAsync(
            new(StartedBy.Message) { Keys = ["""["ä","09"]""", "9", "[1]", """["B", "x"]"""] }, settings);
        var last = await Shop.ValidateAsync(settings);

        Assert.Equal((6, 1), (first[Count.RowsWritten], given.Counts[Count.RowsWritten]));
        Assert.Equal((1, 1), (last[Count.RowsWritten], last[Count.RowsRemoved]));
        Assert.Equal([Dom, Dom, Wall, Wall, Wall], await Shop.PositionsAsync());
        Assert.Equal(["""["B", 10]"""], await Database.RowsAsync(
            "SELECT row_key FROM customers JOIN geocode.validation_results ON row_key = jsonb_build_array(tenant, id)::text "
            + "WHERE tenant = 'B'"));
    }

    [Fact]
    public async Task Given_keys_are_validated_and_no_others()
    {
        await Shop.AddAsync("Domplatz", 3);
        await Shop.ValidateAsync();
        await SqlAsync("UPDATE customers SET street = 'Severinswall'; DELETE FROM customers WHERE id = 3");

        var run = await Shop.RunAsync(new(StartedBy.Message) { Keys = ["2", "2", "3", "x'"] });
        var none = await Shop.RunAsync(new(StartedBy.Message) { Keys = [] });

        Assert.Equal((1, 2, 0), (run.ToMessage().RowsRead, run.ToMessage().RowsMissing, none.ToMessage().RowsRead));
        Assert.Equal([Dom, Wall], await Shop.PositionsAsync());
        Assert.Equal(["1", "2"], await Shop.ResultsAsync("row_key"));
    }

    [Fact]
    public async Task Rows_outside_the_condition_are_left_alone_even_if_they_share_a_key()
    {
        await SqlAsync("""
            ALTER TABLE customers DROP CONSTRAINT customers_pkey;
            INSERT INTO customers (id, zip, street, city) VALUES
                (1, 'billing', 'Domplatz', 'Köln'), (1, 'shipping', 'Domplatz', 'Köln')
            """);

        await Shop.ValidateAsync("Postcode=", "Where=zip = 'shipping' -- or else");

        Assert.Equal([Nowhere, Dom], await Database.RowsAsync("SELECT lat, lon FROM customers ORDER BY zip"));
    }
}
