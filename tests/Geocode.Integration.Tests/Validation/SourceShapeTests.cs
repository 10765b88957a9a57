using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class SourceShapeTests : ValidationTest
{
    [Theory]
    [InlineData("bigint", "(id - 6) * 1000000000000000000")]
    [InlineData("uuid", "md5(id::text)::uuid")]
    [InlineData("numeric(10, 0)", "id")]
    [InlineData("char(5)", "id")]
    [InlineData("text COLLATE \"de-x-icu\"", """(ARRAY['', ' ', 'a', 'B', 'ä', 'Z', 'NULL', '''', '"', '{,}', '\', '😀'])[id]""")]
    public async Task Keys_of_each_type_are_walked_in_their_own_order(string type, string value)
    {
        await Shop.AddAsync("Domplatz", 12);
        await SqlAsync($"ALTER TABLE customers ALTER id TYPE {type} USING {value}");

        var first = await Shop.ValidateAsync("ChunkSize=5");
        await SqlAsync("DELETE FROM customers WHERE ctid = (SELECT ctid FROM customers ORDER BY id LIMIT 1)");
        var second = await Shop.ValidateAsync("ChunkSize=2");

        Assert.Equal((12, 12), (first[Count.RowsRead], first[Count.RowsWritten]));
        Assert.Equal((11, 0, 1), (second[Count.RowsRead], second[Count.RowsChanged], second[Count.RowsRemoved]));
    }

    [Fact]
    public async Task Address_columns_may_be_numbers_enums_domains_and_padded()
    {
        await SqlAsync("""
            CREATE TYPE town AS ENUM ('Köln');
            CREATE DOMAIN postcode AS int;
            ALTER TABLE customers ALTER street TYPE char(30), ALTER house_no TYPE numeric(6, 2) USING 0,
                ALTER zip TYPE postcode USING 0, ALTER city TYPE town USING NULL;
            INSERT INTO customers (id, street, house_no, zip, city) VALUES (1, 'Domplatz', 4, 50667, 'Köln')
            """);

        await Shop.ValidateAsync();

        Assert.Equal(
            ["Domplatz|4|50667|Köln"], await Shop.ResultsAsync("input_street, input_number, input_postcode, input_town"));
        Assert.Equal([Dom], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task An_address_may_be_one_line()
    {
        await SqlAsync("INSERT INTO customers (id, street) VALUES (1, 'Severinswall 3, 50678 Köln')");

        await Shop.ValidateAsync("Text=street", "Street=", "Number=", "Postcode=", "Town=");

        Assert.Equal([Wall], await Shop.PositionsAsync());
    }

    [Theory]
    [InlineData("CREATE VIEW active AS SELECT * FROM customers WHERE id > 1")]
    [InlineData("""
        CREATE VIEW active AS SELECT c.* FROM customers c JOIN customers d ON d.id = c.id - 1;
        CREATE FUNCTION pass_on() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$
        BEGIN UPDATE customers SET lat = NEW.lat, lon = NEW.lon WHERE id = NEW.id; RETURN NEW; END $$;
        CREATE TRIGGER pass_on INSTEAD OF UPDATE ON active FOR EACH ROW EXECUTE FUNCTION pass_on()
        """)]
    public async Task A_view_is_written_through(string view)
    {
        await Shop.AddAsync("Domplatz", 3);
        await SqlAsync($"{view}; GRANT SELECT, UPDATE (lat, lon) ON active TO ROLE; REVOKE ALL ON customers FROM ROLE");

        await Shop.ValidateAsync("Table=active");

        Assert.Equal([Nowhere, Dom, Dom], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_partitioned_table_is_one_source()
    {
        await Shop.AddAsync("Domplatz", 6);
        await SqlAsync("""
            CREATE TABLE parts (LIKE customers INCLUDING ALL) PARTITION BY HASH (id);
            CREATE TABLE even PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0);
            CREATE TABLE odd PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1);
            INSERT INTO parts TABLE customers;
            GRANT SELECT, UPDATE (lat, lon) ON parts TO ROLE
            """);

        await Shop.ValidateAsync("Table=parts", "ChunkSize=4");

        Assert.Equal(Enumerable.Repeat(Dom, 6), await Database.RowsAsync("SELECT lat, lon FROM parts"));
    }

    [Fact]
    public async Task Names_are_taken_as_spelled_whatever_is_in_them()
    {
        const string Table = """ "My.App"."Kunden""; DROP TABLE customers; --" """;
        await SqlAsync($"""
            CREATE SCHEMA "My.App";
            CREATE TABLE {Table} ("key" int, "Straße $1" text, "@town'" text, "select" float8, "t.lon\" float8);
            INSERT INTO {Table} VALUES (1, 'Domplatz', 'Köln');
            GRANT USAGE ON SCHEMA "My.App" TO ROLE;
            GRANT SELECT, UPDATE ON {Table} TO ROLE
            """);

        await Shop.ValidateAsync(
            "Table=My.App.Kunden\"; DROP TABLE customers; --",
            "Key=key", "Street=Straße $1", "Number=", "Postcode=", "Town=@town'", "Lat=select", "Lon=t.lon\\");

        Assert.Equal([$"1|Domplatz|Köln|{Dom}"], await Database.RowsAsync($"TABLE {Table}"));
        Assert.Empty(await Shop.PositionsAsync());
    }

    [Fact]
    public async Task Odd_text_stays_text()
    {
        string[] odd =
        [
            "'); DROP TABLE customers; --", "\"\\N\t\r\n\\.", "$1 @p {0} %s", "<script>alert(1)</script>", "\u202eשלום\u200f",
            "😀", "a\u0301\ufffd\uffff", "", " ", $"{new string('x', 499)}😀😀", $"Domplatz{new string(' ', 1_000_000)}9",
        ];
        await Database.ExecuteAsync(
            """
            INSERT INTO customers (id, street, house_no, city)
            SELECT n, text, CASE WHEN n % 2 = 0 THEN text END, 'Köln' FROM unnest($1) WITH ORDINALITY odd (text, n)
            """,
            [odd]);

        await Shop.ValidateAsync();

        Assert.Equal(odd[..^1], (await Shop.ResultsAsync("input_street"))[..^1]);
        Assert.Equal("invalid", (await Shop.ResultsAsync("status"))[^1]);
        Assert.Equal(Enumerable.Repeat(Nowhere, odd.Length), await Shop.PositionsAsync());
        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsResolved]);
    }

    [Fact]
    public async Task A_row_that_a_policy_hides_is_neither_read_nor_written()
    {
        await Shop.AddAsync("Domplatz", 3);
        await SqlAsync("""
            ALTER TABLE customers ENABLE ROW LEVEL SECURITY;
            CREATE POLICY tenant ON customers USING (id > 1) WITH CHECK (id > 2)
            """);

        await Shop.ValidateAsync();

        Assert.Equal([Nowhere, Nowhere, Dom], await Shop.PositionsAsync());
        Assert.Equal(["2|refused", "3|written"], await Shop.ResultsAsync("row_key, write_back"));
    }

    [Fact]
    public async Task A_database_that_publishes_all_its_tables_is_no_hindrance()
    {
        await Shop.AddAsync("Domplatz");
        await SqlAsync("CREATE PUBLICATION everything FOR ALL TABLES");

        foreach (var table in await Database.RowsAsync("SELECT tablename FROM pg_tables WHERE schemaname = 'geocode'"))
        {
            await SqlAsync($"DELETE FROM geocode.{table} WHERE false");
        }

        await Shop.ValidateAsync();
        Assert.Equal([Dom], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task An_empty_table_is_a_completed_run() => Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsRead]);
}
