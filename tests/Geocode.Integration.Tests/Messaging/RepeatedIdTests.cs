using Geocode.Contracts;
using Geocode.Integration.Tests.Reindexing;
using Geocode.Testing.Servers;
using Geocode.Worker.Database;
using Geocode.Worker.Requests;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class RepeatedIdTests(RunningSidecar running) : MessagingTest(running)
{
    private static readonly Address Domkloster = new() { Street = "Domkloster", Town = "Köln" };

    [Fact]
    public async Task Another_address_under_a_used_id_is_answered_with_a_conflict_and_a_word_to_the_operator()
    {
        var first = await AskAsync(One("used\n"));
        var row = await RowsAsync("used\n", "*");

        var same = await AskAsync(One("used\n") with { Address = Marienplatz with { Number = "" }, MaxCandidates = 1 });
        var counted = await Sidecar.Worker.MetricAsync("geocode_conflicts_total");
        var other = await AskAsync(One("used\n") with { Address = Domkloster });

        Assert.Equal((false, false, true), (first.Conflict, same.Conflict, other.Conflict));
        Assert.Equal(3001, other.Result.Candidates[0].StreetId);
        Assert.Equal(row, await RowsAsync("used\n", "*"));
        await Sidecar.Worker.UntilAsync(async () => Sidecar.Worker.Log.Contains("Request used is in conflict")
            && await Sidecar.Worker.MetricAsync("geocode_conflicts_total") > counted);
        Assert.DoesNotContain("Domkloster", Sidecar.Worker.Log);
    }

    [Fact]
    public async Task A_difference_in_any_field_is_a_conflict()
    {
        await AskAsync(One("fields"));
        foreach (var field in typeof(Address).GetProperties())
        {
            var changed = Marienplatz with { };
            field.SetValue(changed, "1");

            Assert.True((await AskAsync(One("fields") with { Address = changed })).Conflict, field.Name);
        }
    }

    [Fact]
    public async Task Replace_stores_the_new_address_whether_or_not_there_is_a_row()
    {
        var first = await AskAsync(One("replaced") with { Replace = true });
        var second = await AskAsync(One("replaced") with { Address = Domkloster, Replace = true });

        Assert.Equal((false, false), (first.Conflict, second.Conflict));
        Assert.Equal(["3001|Domkloster"], await RowsAsync("replaced", "street_id, input_street"));
    }

    [Theory]
    [InlineData(false, "a|2001 b|2001 c|2001 d|3001")]
    [InlineData(true, "a|2001 b|3001 c|2001 d|3001")]
    public async Task In_a_batch_each_item_has_its_own_conflict_and_its_own_row_to_replace(bool replace, string rows)
    {
        static AddressItem Item(string id, Address address) => new() { Id = id, Address = address };
        var batch = new ResolveAddresses { RequestId = $"batch {replace}" };
        await Client.AskAsync(Batch, batch with { Items = [.. "abc".Select(id => Item($"{id}", Marienplatz))] });

        var reply = await Client.AskAsync(
            Batch,
            batch with { Replace = replace, Items = [Item("a", Marienplatz), Item("b", Domkloster), Item("d", Domkloster)] });

        var answer = reply.As<AddressesResolved>();
        Assert.Equal(!replace, answer.Conflict);
        Assert.Equal([false, !replace, false], answer.Items.Select(item => item.Conflict));
        Assert.Equal(rows.Split(' '), await RowsAsync(batch.RequestId, "item_id, street_id"));
    }

    [Fact]
    public async Task Replace_wins_over_a_row_that_another_worker_is_just_committing()
    {
        await using var other = await Sidecar.Database.DataSource.OpenConnectionAsync();
        await using var transaction = await other.BeginTransactionAsync();
        await other.ExecuteAsync("INSERT INTO geocode.results VALUES ('race', '', now(), 0, '', '')", [], default);

        await Client.RequestAsync(Resolve, One("race") with { Replace = true });
        await Sidecar.UntilBlockedAsync("INSERT INTO geocode.results");
        await transaction.CommitAsync();

        Assert.False((await Client.Replies.NextAsync()).As<AddressResolved>().Conflict);
        Assert.Equal(["Marienplatz"], await RowsAsync("race", "input_street"));
    }

    [Theory]
    [InlineData("A B A", "A", "B")]
    [InlineData("A B! C", "B", "A C")]
    [InlineData("A! B!", "B", "A")]
    public async Task Messages_that_share_an_id_and_a_commit_learn_whose_row_it_is_under_the_documented_grants(
        string streets, string stored, string inConflict)
    {
        await using var database = await TestDatabase.CreateAsync();
        await using var worker = Postgres.CreateDataSource((await Validation.Shop.CreateAsync(database)).Url);
        var requests = streets.Split(' ').Select(street => new StoredRequest(
            "id", 1, Replace: street.EndsWith('!'), [new("", new() { Street = street[..1] }, new() { Reason = "" })]));

        var conflicts = await ResultInsert.ExecuteAsync(worker, ResultInsert.RowsOf(requests), default);

        Assert.Equal([stored], await database.RowsAsync("SELECT input_street FROM geocode.results"));
        Assert.Equal(inConflict.Split(' '), conflicts.Select(row => row.Item.Address!.Street).Order());
    }

    private async Task<AddressResolved> AskAsync(ResolveAddress request) =>
        (await Client.AskAsync(Resolve, request)).As<AddressResolved>();
}
