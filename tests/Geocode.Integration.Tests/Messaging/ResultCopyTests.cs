using Geocode.Contracts;
using Geocode.Integration.Tests.Validation;
using Geocode.Worker.Database;
using Geocode.Worker.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class ResultCopyTests : ValidationTest
{
    private const string Stored = "SELECT to_jsonb(r) - 'request_id' - 'resolved_at' FROM geocode.results r";

    [Fact]
    public async Task It_stores_what_an_insert_stores()
    {
        await using var worker = Postgres.CreateDataSource(Shop.Url);

        Assert.True(await new ResultCopy(worker, TimeProvider.System).TryAsync(Rows("copied"), default));
        await ResultInsert.ExecuteAsync(worker, Rows("inserted"), default);

        var copied = await Database.RowsAsync($"{Stored} WHERE request_id = 'copied' ORDER BY item_id");
        Assert.Equal(100, copied.Count);
        Assert.Equal(await Database.RowsAsync($"{Stored} WHERE request_id = 'inserted' ORDER BY item_id"), copied);
    }

    [Theory]
    [InlineData("INSERT INTO geocode.results VALUES ('id', '99', now(), 0, '', '')", 1)]
    [InlineData(
        "ALTER TABLE geocode.results ENABLE ROW LEVEL SECURITY; CREATE POLICY anybody ON geocode.results USING (true)", 0)]
    public async Task What_it_cannot_store_is_left_whole_to_the_insert(string obstacle, int conflicts)
    {
        await SqlAsync(obstacle);
        await using var worker = Postgres.CreateDataSource(Shop.Url);
        var copy = new ResultCopy(worker, TimeProvider.System);

        Assert.False(await copy.TryAsync(Rows("id"), default));
        Assert.False(await copy.TryAsync(Rows("the next"), default));

        Assert.Equal(conflicts, (await Database.RowsAsync(Stored)).Count);
        Assert.Equal(conflicts, (await ResultInsert.ExecuteAsync(worker, Rows("id"), default)).Count);
        Assert.Equal(100, (await Database.RowsAsync(Stored)).Count);
    }

    private static ResultRow[] Rows(string requestId)
    {
        var candidate = new Candidate { StreetId = 1, Street = "Domplatz", City = "Köln", Lat = 50.94, Components = new() };
        GeocodeResult[] results =
        [
            new() { Reason = "None." },
            new() { Status = MatchStatus.Ambiguous, Reason = "Two.", Candidates = [candidate, candidate], IgnoredFields = ["x"] },
        ];
        var items = Enumerable.Range(0, 100).Select(i => new StoredItem($"{i}", new() { Street = "Dom\0platz" }, results[i % 2]));
        return ResultInsert.RowsOf([new(requestId, 1, Replace: false, [.. items])]);
    }
}
