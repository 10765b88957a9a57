using Geocode.Worker;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class SourceCheckTests : ValidationTest
{
    [Fact]
    public async Task Wrong_names_and_types_are_reported_before_a_run_begins()
    {
        await SqlAsync("""
            ALTER TABLE customers ADD born date, ADD coarse numeric(5, 2), ADD narrow numeric(8, 6);
            CREATE VIEW grouped AS SELECT DISTINCT * FROM customers;
            GRANT SELECT, UPDATE ON grouped TO ROLE
            """);
        (string Setting, string Expected)[] faults =
        [
            ("Table=Customers", "Table names Customers, but there is no such table"),
            ("Table=grouped", "Table names grouped, which cannot be written to"),
            ("Street=strasse", "Street names strasse, but public.customers has no such column. It has id, secret, street"),
            ("Town=born", "Town names born, whose type is date"),
            ("Key=born", "Key names born, whose type is date"),
            ("Lat=secret", "Lat names secret, whose type is text"),
            ("Lat=coarse", "Lat names coarse, whose type is numeric(5,2)"),
            ("Lon=narrow", "Lon names narrow, whose type is numeric(8,6)"),
            ("Label=name", "Label names name, but public.customers has no such column"),
            ("Where=t.gone", "Where cannot be used: column t.gone does not exist"),
            ("Where=t.id", "Where gives a value of the type integer"),
            ("Where=t.secret IS NULL", "Where cannot be used: permission denied"),
            ("Expressions:Region=1); SELECT (1", "Expressions:Region cannot be used"),
            ("Expressions:Region=to_jsonb(t.city)", "Expressions:Region gives a value of the type jsonb"),
            ("Street=secret", "Table names public.customers, which cannot be read: permission denied"),
        ];

        foreach (var (setting, expected) in faults)
        {
            Assert.StartsWith($"Geocode:Sources:customers:{expected}", await RefusalAsync(setting), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("REVOKE UPDATE (lon) ON customers FROM ROLE", "Grant the role USAGE on the schema and UPDATE on lat and lon")]
    [InlineData("REVOKE DELETE ON geocode.validation_results FROM ROLE", "lacks DELETE on geocode.validation_results")]
    [InlineData("TRUNCATE geocode.streets CASCADE", "The reference has no streets")]
    public async Task What_is_missing_is_reported_before_a_run_begins(string damage, string expected)
    {
        await SqlAsync(damage);

        Assert.Contains(expected, await RefusalAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("UPDATE customers SET zip = 'a'", "Key names zip, which is not unique")]
    [InlineData("CREATE UNIQUE INDEX ON customers (zip)", "Key names zip, which is null in some rows")]
    public async Task A_key_that_is_none_fails_the_run_before_it_reads_a_row(string preparation, string expected)
    {
        await Shop.AddAsync("Domplatz", 2);
        await SqlAsync(preparation);

        var run = await Shop.RunAsync(new(StartedBy.Command), "Key=zip", "Postcode=");

        Assert.Equal((RunState.Failed, 0), (run.State, run.Counts[Count.RowsRead]));
        Assert.Contains(expected, run.Reason, StringComparison.Ordinal);
        Assert.Equal([Nowhere, Nowhere], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task The_reason_of_a_failed_run_quotes_no_customer()
    {
        await Shop.AddAsync("Domplatz");
        await SqlAsync("CREATE VIEW broken AS SELECT *, street::int AS nr FROM customers; GRANT SELECT ON broken TO ROLE");

        var run = await Shop.RunAsync(new(StartedBy.Command), "Table=broken", "Number=nr", "Lat=", "Lon=");

        Assert.Contains("error 22P02", run.Reason, StringComparison.Ordinal);
        Assert.DoesNotContain("Domplatz", run.Reason, StringComparison.Ordinal);
    }

    private async Task<string> RefusalAsync(params string[] settings)
    {
        var error = await Assert.ThrowsAsync<UserErrorException>(() => Shop.ValidateAsync(settings));
        Assert.Empty(await Database.RowsAsync("SELECT FROM geocode.validation_runs"));
        return error.Message;
    }
}
