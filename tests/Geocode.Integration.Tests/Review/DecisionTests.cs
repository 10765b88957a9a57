using Geocode.Integration.Tests.Validation;
using Geocode.Worker.Report;
using Geocode.Worker.Validation.Runs;

namespace Geocode.Integration.Tests.Review;

public sealed class DecisionTests : ReviewTest
{
    private const string Ambiguous = "Marktplatz|3|", InBonn = "50.7303|7.11";

    [Fact]
    public async Task Each_kind_is_written_at_once_and_holds_through_a_full_run_and_new_ids()
    {
        await ValidateNewAsync(Ambiguous, Ambiguous, "Qwrtzweg|1|Bonn", "Postfach 12||Bonn");
        var (statuses, suggestion) = (await Shop.ResultsAsync("status"), (await Shop.ResultsAsync("lat, lon"))[0]);

        await DecideAsync(1, Accept);
        await DecideAsync(2, Bonn with { Number = "5" });
        await DecideAsync(3, At(50.71, 7.12));
        await DecideAsync(4, Dismiss);

        Assert.Equal([suggestion, "50.7305|7.11", "50.71|7.12", Shop.Nowhere], await Shop.PositionsAsync());
        Assert.Empty(await Shop.ReviewAsync("row_key"));
        Assert.Equal(
            ["accepted|clerk|Marktplatz", "picked|clerk|Marktplatz", "positioned|clerk|Qwrtzweg", "dismissed|clerk|Postfach 12"],
            await Database.RowsAsync("SELECT decision, decided_by, input_street FROM geocode.decisions ORDER BY row_key"));

        var (versions, positions) = (await Shop.RowVersionsAsync(), await Shop.PositionsAsync());
        var full = await Shop.RunAsync(new(StartedBy.Command, Full: true));
        Assert.Equal((4, 0), (full.Counts[Count.RowsDecided], full.Counts[Count.RowsChanged]));
        Assert.Equal(4, full.ToMessage().RowsDecided);
        Assert.Equal(versions, await Shop.RowVersionsAsync());

        await SqlAsync("DELETE FROM geocode.addresses; UPDATE geocode.streets SET id = id + 100");
        await SqlAsync("UPDATE customers SET lat = 0, lon = 0");
        await Shop.ValidateAsync();
        Assert.Equal(positions[..3], (await Shop.PositionsAsync())[..3]);
        Assert.Equal(statuses, await Shop.ResultsAsync("status"));
        Assert.Empty(await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task It_ends_with_the_address_and_with_the_customer()
    {
        await ValidateNewAsync(Ambiguous, Ambiguous, Ambiguous, Ambiguous);
        await Task.WhenAll(Enumerable.Range(1, 4).Select(key => DecideAsync(key, Bonn)));

        await SqlAsync("""
            UPDATE customers SET house_no = '4' WHERE id = 1;
            UPDATE customers SET street = NULL, house_no = NULL WHERE id = 2;
            DELETE FROM customers WHERE id = 3
            """);
        await Shop.ValidateAsync();

        Assert.Equal([Shop.Nowhere, Shop.Nowhere, InBonn], await Shop.PositionsAsync());
        Assert.Equal(["4"], await Database.RowsAsync("SELECT row_key FROM geocode.decisions"));
        Assert.Equal(["1"], await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task A_row_comes_back_while_its_street_is_gone_and_keeps_its_position()
    {
        await ValidateNewAsync(Ambiguous);
        await DecideAsync(1, Bonn);

        await SqlAsync("UPDATE geocode.streets SET name = 'Rheinufer' WHERE id = 5");
        await Shop.ValidateAsync();
        Assert.Equal([$"decided-street-gone|{ReportSnapshot.LapsedReason}"], await Shop.ReviewAsync("reason_code, reason"));
        Assert.Equal([InBonn], await Shop.PositionsAsync());

        await SqlAsync("UPDATE geocode.streets SET name = 'Marktplatz' WHERE id = 5");
        await Shop.ValidateAsync();
        Assert.Empty(await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task Reopening_goes_back_to_what_was_there()
    {
        await ValidateNewAsync(Ambiguous, Ambiguous, "Domplatz||Köln");
        await SqlAsync("UPDATE customers SET lat = 48.1, lon = 11.5 WHERE id = 2");
        await Task.WhenAll(Enumerable.Range(1, 3).Select(key => DecideAsync(key, At(50.5, 7.5))));
        await Shop.ValidateAsync();
        Assert.Equal(["50.5|7.5", "50.5|7.5", "50.5|7.5"], await Shop.PositionsAsync());

        await Task.WhenAll(Enumerable.Range(1, 3).Select(key => DecideAsync(key, Reopen)));

        Assert.Equal([Shop.Nowhere, "48.1|11.5", Shop.Dom], await Shop.PositionsAsync());
        Assert.Equal(["1", "2"], await Shop.ReviewAsync("row_key"));
        Assert.Equal(0, (await Shop.ValidateAsync())[Count.RowsChanged]);
    }

    [Fact]
    public async Task Of_two_clerks_at_once_the_second_is_told()
    {
        await ValidateNewAsync(Ambiguous);

        var both = await Task.WhenAll(TryAsync(new("1", Bonn), "day shift"), TryAsync(new("1", At(50.5, 7.5)), "night shift"));

        var winner = Assert.Single(both, outcome => outcome.Refusal is null).Decision!;
        Assert.Contains($"by \"{winner.By}\"", Assert.Single(both, outcome => outcome.Refusal is not null).Refusal);
        Assert.Equal(winner.Coordinates.Lat, await Database.ScalarAsync<double>("SELECT lat FROM customers"));
    }

    [Fact]
    public async Task What_cannot_be_done_as_it_was_meant_is_refused_and_leaves_nothing()
    {
        await ValidateNewAsync(Ambiguous, Ambiguous, Ambiguous, "Qwrtzweg|1|Bonn");
        await SqlAsync("UPDATE customers SET house_no = '4' WHERE id = 1; ALTER TABLE customers ADD CHECK (lat < 60)");
        await using var application = await Shop.HoldAsync("SELECT FROM customers WHERE id = 2 FOR UPDATE");

        Assert.StartsWith("has changed since it was validated", (await TryAsync(new("1", Accept))).Refusal);
        Assert.StartsWith("is locked", (await TryAsync(new("2", Accept))).Refusal);
        Assert.StartsWith("has changed since it was shown", (await TryAsync(new("3", Accept) { Stamp = 1 })).Refusal);
        Assert.StartsWith("has changed since it was shown", (await TryAsync(new("3", Accept) { Held = new(1, 2) })).Refusal);
        Assert.StartsWith("cannot take these coordinates", (await TryAsync(new("3", At(70, 7)))).Refusal);
        Assert.StartsWith("cannot get the street 99", (await TryAsync(new("3", Bonn with { StreetId = 99 }))).Refusal);
        Assert.StartsWith("has no decision", (await TryAsync(new("3", Reopen))).Refusal);
        Assert.StartsWith("would be located only to its town", (await TryAsync(new("4", Accept))).Refusal);
        Assert.StartsWith("is not in customers", (await TryAsync(new("x", Accept))).Refusal);

        Assert.Empty(await Database.RowsAsync("SELECT row_key FROM geocode.decisions"));
        Assert.All(await Shop.PositionsAsync(), position => Assert.Equal(Shop.Nowhere, position));
    }

    [Fact]
    public async Task A_run_that_checked_a_row_before_it_was_decided_does_not_overrule_the_decision()
    {
        await ValidateNewAsync(Ambiguous, Ambiguous);
        await SqlAsync("UPDATE geocode.streets SET name = 'Rheinufer' WHERE id = 5");
        await Shop.CheckOnlyAsync();

        await DecideAsync(1, At(50.5, 7.5));
        await DecideAsync(2, Dismiss);
        await Shop.ValidateAsync();

        Assert.Equal(["50.5|7.5", Shop.Nowhere], await Shop.PositionsAsync());
        Assert.Equal(["positioned|written", "dismissed|none"], await Shop.ResultsAsync("decided, write_back"));
        Assert.Equal(2, (await Shop.ValidateAsync())[Count.RowsResolved]);
        Assert.Equal(["50.5|7.5", Shop.Nowhere], await Shop.PositionsAsync());
    }
}
