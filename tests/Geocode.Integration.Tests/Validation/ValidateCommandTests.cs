using Geocode.Testing;
using Geocode.Testing.Processes;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class ValidateCommandTests : ValidationTest
{
    [Fact]
    public async Task A_dry_run_shows_what_would_change()
    {
        await Shop.AddAsync("Domplatz");
        await Shop.AddAsync("Zzyzx");

        var result = await GeocodeProcess.RunAsync(["validate", "customers", "--dry-run", .. Shop.Flags()]);

        Assert.Equal(
            """
            Dry run 1 of customers completed: 2 rows, 2 resolved, 0 unchanged.
              matched              1   50.0%
              uncertain            0    0.0%
              ambiguous            0    0.0%
              partial              0    0.0%
              unmatched            1   50.0%
              invalid              0    0.0%
            Coordinates: 1 would be written, 0 would be cleared.
              "1": matched, no position -> 50.94 6.95
            All changes: SELECT * FROM geocode.validation_changes WHERE run_id = 1

            """,
            result.EnsureSuccess().Output);
        Assert.Equal([Nowhere, Nowhere], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task A_stopped_run_fails_the_command_with_one_line_that_has_the_remedy()
    {
        await Shop.AddAsync("Domplatz", 11);
        await Shop.ValidateAsync();
        await SqlAsync("DELETE FROM geocode.streets WHERE id = 1");

        var result = await GeocodeProcess.RunAsync(["validate", "customers", .. Shop.Flags()]);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("^geocode: Run 2 stopped. 11 of 11 .* --Geocode:Sources:customers:AllowedLostShare=1.\n$", result.Error);
    }

    [Theory]
    [InlineData("checking", 20, "20 of 50")]
    [InlineData("checking", 65, "65")]
    [InlineData("completed", 20, "20")]
    public async Task The_status_shows_the_estimate_of_rows_only_while_it_lies_ahead(string state, int read, string shown)
    {
        await SqlAsync($"""
            INSERT INTO geocode.validation_runs (source, state, rows_expected, rows_read)
            VALUES ('customers', '{state}', 50, {read})
            """);

        var result = await GeocodeProcess.RunAsync(["status", .. Shop.Flags()]);

        Assert.Matches($"{state} +command .*Z +{shown} +0 ", result.EnsureSuccess().Output);
    }

    [Fact]
    public async Task An_interrupted_command_says_what_becomes_of_its_run()
    {
        await Shop.AddAsync("Domplatz");
        await AddTriggerAsync("PERFORM pg_sleep(600)");
        await using var command = GeocodeProcess.Start(["validate", "customers", .. Shop.Flags()]);
        await Eventually.TrueAsync(() => Database.ScalarAsync<bool>(
            "SELECT count(*) > 0 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'"));

        var result = await command.TerminateAsync();

        Assert.NotEqual(0, result.ExitCode);
        Assert.StartsWith("Run 1 is interrupted. The same command resumes it", result.Error, StringComparison.Ordinal);
        Assert.Equal([Nowhere], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task Neither_locale_nor_time_zone_nor_the_defaults_of_the_server_change_the_outcome()
    {
        await Shop.AddAsync("Kaiserallee");
        await SqlAsync("INSERT INTO customers (id, street, house_no, city) VALUES (2, 'SEVERINSWALL', '1 I', 'KÖLN')");
        await Shop.ValidateAsync("AllowedLostShare=0.5");
        var before = await Shop.RowVersionsAsync();
        await SqlAsync("""
            ALTER USER ROLE SET timezone = 'Asia/Kathmandu';
            ALTER USER ROLE SET datestyle = 'German';
            ALTER USER ROLE SET extra_float_digits = -10;
            ALTER USER ROLE SET search_path = '';
            ALTER USER ROLE SET standard_conforming_strings = off;
            ALTER USER ROLE SET default_transaction_isolation = 'serializable'
            """);
        var start = GeocodeProcess.StartInfo(["validate", "CUSTOMERS", "--full", .. Shop.Flags("AllowedLostShare=0.5")]);
        (start.Environment["LC_ALL"], start.Environment["TZ"]) = ("tr_TR.UTF-8", "Pacific/Kiritimati");

        await using var command = ChildProcess.Start(start);

        Assert.Contains("2 rows, 2 resolved", (await command.WaitAsync()).EnsureSuccess().Output, StringComparison.Ordinal);
        Assert.Equal(before, await Shop.RowVersionsAsync());
        Assert.Equal(["1|1"], await Database.RowsAsync(
            "SELECT count(DISTINCT settings_hash), count(DISTINCT basis) FROM geocode.validation_runs"));
    }
}
