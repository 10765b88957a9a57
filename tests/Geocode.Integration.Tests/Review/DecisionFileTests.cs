using System.Text;
using System.Text.RegularExpressions;

namespace Geocode.Integration.Tests.Review;

public sealed class DecisionFileTests : ReviewTest, IDisposable
{
    private readonly string _path = Path.Combine(Path.GetTempPath(), $"geocode-{Guid.NewGuid():N}.csv");

    public void Dispose() => File.Delete(_path);

    [Fact]
    public async Task The_report_comes_back_from_a_spreadsheet_that_has_spoiled_its_keys()
    {
        await WithKeysAsync("007", "7", "1-2", "12345678901234567", "8", "9", "10");
        (await GeocodeAsync("report", "customers", "--output", _path, "--separator", ";")).EnsureSuccess();
        await SqlAsync("UPDATE customers SET house_no = '4' WHERE id = '9'");
        await Shop.ValidateAsync();
        Dictionary<string, (string Key, string Decision)> edits = new()
        {
            ["row_key"] = ("row_key", ""),
            ["007"] = ("7", "street 5 8"),
            ["7"] = ("7", ""),
            ["1-2"] = ("01. Feb", "50,5 7,5"),
            ["12345678901234567"] = ("1,23457E+16", " Dismiss"),
            ["8"] = ("8", "vielleicht"),
            ["9"] = ("9", "accept"),
            ["10"] = ("10", "street 5"),
        };
        var lines = (await File.ReadAllLinesAsync(_path)).Select(line => line.Split(';', 2))
            .Select(cells => $"{edits[cells[0]].Key};{cells[1]}{edits[cells[0]].Decision}\r\n");
        await File.WriteAllTextAsync(_path, string.Concat(lines), Encoding.Latin1);

        var first = await GeocodeAsync("decide", "customers", "--file", _path);
        var again = await GeocodeAsync("decide", "customers", "--file", _path);

        Assert.Equal(1, first.ExitCode);
        Assert.Equal("Decided: 4. Decided so before: 0. Without a decision: 1. Refused: 2.\n", first.Output);
        Assert.Equal("Decided: 0. Decided so before: 4. Without a decision: 1. Refused: 2.\n", again.Output);
        Assert.Matches(new Regex("Line 3: \"vielleicht\" is no decision.*\nLine 4: Row \"9\" has changed"), first.Error);
        Assert.Equal(["007|50.7308", "1-2|50.5", "10|50.7303"], await LocatedAsync());
        Assert.Equal(["7", "8", "9"], await Shop.ReviewAsync("row_key"));
    }

    [Fact]
    public async Task A_bare_key_gets_its_zeros_back_unless_two_rows_may_be_meant()
    {
        await WithKeysAsync("007", "7", "0042", "5");
        await File.WriteAllTextAsync(_path, "Decision,row_key\nstreet 5,42\nstreet 5,7\naccept,5\ndismiss,5\n");

        var run = await GeocodeAsync("decide", "customers", "--file", _path);

        Assert.Equal(["0042|50.7303"], await LocatedAsync());
        Assert.Matches(new Regex("Line 3: The key may be any of.*\nLine 4: Another line.*\nLine 5: Another line"), run.Error);
    }

    private Task<List<string>> LocatedAsync() =>
        Database.RowsAsync("SELECT id, lat FROM customers WHERE lat IS NOT NULL ORDER BY id COLLATE \"C\"");

    private async Task WithKeysAsync(params string[] keys)
    {
        await SqlAsync("ALTER TABLE customers ALTER id TYPE text");
        await Database.ExecuteAsync(
            "INSERT INTO customers (id, street, house_no) SELECT unnest($1), 'Marktplatz', '3'", (object)keys);
        await ValidateNewAsync();
    }
}
