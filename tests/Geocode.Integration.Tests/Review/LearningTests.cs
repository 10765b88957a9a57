using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Worker;
using Geocode.Worker.Review.Learning;

namespace Geocode.Integration.Tests.Review;

public sealed class LearningTests : ReviewTest
{
    private const string VersionSql = "SELECT version FROM geocode.reference_version";

    [Fact]
    public async Task A_spelling_is_learned_only_when_asked_for_and_then_later_addresses_match()
    {
        await ValidateNewAsync("Am Rathaus|1|Bundesdorf", "Am Rathaus|2|Bundesdorf");
        var version = await Database.ScalarAsync<long>(VersionSql);
        await DecideAsync(1, Bonn);
        Assert.Equal(version, await Database.ScalarAsync<long>(VersionSql));

        await DecideAsync(2, Bonn, new Lesson(LessonKind.StreetName), new Lesson(LessonKind.TownName));

        Assert.Equal(version + 1, await Database.ScalarAsync<long>(VersionSql));
        await ValidateNewAsync("Am Rathaus|7|Bundesdorf");
        Assert.Equal(["50.7301|7.11", "50.7302|7.11", "50.7307|7.11"], await Shop.PositionsAsync());
    }

    [Theory]
    [InlineData("Berliner Straße|10|Frankfurt", 4005, "TownName")]
    [InlineData("Berliner Straße|10|Frankfurt", 10004, "TownName")]
    [InlineData("Römerbergweg|99|Frankfurt am Main", 4001, "StreetName")]
    public async Task A_learned_spelling_settles_what_the_engine_doubted(string address, long street, string kind)
    {
        (await GeocodeProcess.RunAsync("import", Repository.PathOf("db/sample"), Database.Flag)).EnsureSuccess();
        await AddAsync(address);
        await Shop.ValidateAsync();
        Assert.Equal(["1"], await Shop.ReviewAsync("row_key"));

        await DecideAsync(1, Bonn with { StreetId = street }, new Lesson(Enum.Parse<LessonKind>(kind)));
        await Shop.ValidateAsync();

        Assert.Equal([$"matched|{street}"], await Shop.ResultsAsync("status, street_id"));
    }

    [Fact]
    public async Task A_learned_town_settles_a_tie_and_overrules_nothing()
    {
        (await GeocodeProcess.RunAsync("import", Repository.PathOf("db/sample"), Database.Flag)).EnsureSuccess();
        async Task<IEnumerable<string>> TeachAsync(int town, params string[] lines)
        {
            await SqlAsync($"INSERT INTO geocode.local_names (town_id, name) VALUES ({town}, 'Frankfurt')");
            var index = await IndexAsync();
            return lines.Select(line => index.Resolve(new() { Text = $"Berliner Str. 10, {line}" }))
                .Select(result => result.Status == MatchStatus.Matched ? result.Candidates[0].City : "open");
        }

        Assert.Equal(
            ["Frankfurt am Main", "Frankfurt (Oder)", "Frankfurt (Oder)", "open"],
            await TeachAsync(40, "frankfurt", "15230 Frankfurt", "Frankfurt Oder", "Frankfurt Qwrtz"));
        Assert.Equal(["open"], await TeachAsync(100, "Frankfurt"));
    }

    [Fact]
    public async Task A_gap_is_listed_and_filled_for_its_group_and_can_be_removed_again()
    {
        await ValidateNewAsync("Qwrtzweg|1|Bonn", "qwrtzweg 2||Bonn", "Qwrtzweg|3|Bonn", "Qwrtzweg|3|Köln");
        Assert.Equal("3 rows  Qwrtzweg, Bonn (such as \"1\")", (await GeocodeAsync("gaps", "customers")).Output.Trim());

        var decided = await GeocodeAsync("decide", "customers", "001", "--at", "50.71,7.12", "--group", "--learn", "street");

        Assert.EndsWith("Learned street:-1: \"Qwrtzweg\" of town 2 \"Bonn\" is at 50.71,7.12.\n", decided.EnsureSuccess().Output);
        Assert.Equal(["4"], await Shop.ReviewAsync("row_key"));
        await ValidateNewAsync("Qwrtzweg|8|Bonn");
        Assert.Equal(["50.71|7.12", "50.71|7.12", "50.71|7.12", "|", "50.71|7.12"], await Shop.PositionsAsync());

        await DecideAsync(5, At(50.7101, 7.1201), new Lesson(LessonKind.House));
        var house = (await IndexAsync()).Resolve(new() { Text = "Qwrtzweg 8, Bonn" }).Candidates[0];
        Assert.Equal((Precision.House, 50.7101), (house.Precision, house.Lat));

        (await GeocodeAsync("local", "--remove", "street:-1")).EnsureSuccess();
        Assert.Empty(
            await Database.RowsAsync("SELECT id FROM geocode.local_streets UNION SELECT id FROM geocode.local_addresses"));
    }

    [Fact]
    public async Task A_lesson_that_does_not_fit_leaves_no_decision()
    {
        await ValidateNewAsync("Qwrtzweg|1|Bonn");

        await Assert.ThrowsAsync<UserErrorException>(() => DecideAsync(1, At(7.12, 50.71), new Lesson(LessonKind.Street)));
        await Assert.ThrowsAsync<UserErrorException>(() => DecideAsync(1, At(50.71, 7.12), new Lesson(LessonKind.House)));

        Assert.Equal(["1"], await Shop.ReviewAsync("row_key"));
        Assert.Equal(["|"], await Shop.PositionsAsync());
    }

    [Fact]
    public async Task An_import_keeps_local_rows_and_reports_those_that_have_lost_their_parent()
    {
        await SqlAsync("""
            INSERT INTO geocode.local_streets (id, town_id, name, lat, lon, parent_name) VALUES
                (-1, 40, 'Speicherstraße', 50.102, 8.664, NULL), (-2, 7777, 'Waisenweg', 50, 8, NULL),
                (-3, 1, 'Hohe Pforte', 50.93, 6.95, 'Köln'), (201, 40, 'Doppelweg', 50.1, 8.6, NULL);
            INSERT INTO geocode.local_addresses VALUES (4001, '23', 50.1105, 8.6818), (-2, '1', 50, 8);
            INSERT INTO geocode.local_names (street_id, name) VALUES (-1, 'Lagerhausweg')
            """);

        var import = (await GeocodeProcess.RunAsync("import", Repository.PathOf("db/sample"), Database.Flag)).EnsureSuccess();

        Assert.Equal(
            [
                "street:-3 its town has gone, and another has the id", "street:-2 its town has gone",
                "street:201 an imported street has its id", "house:2 its street has gone",
            ],
            import.Error.Split('\n').Select(line => line.Split("; not used: ")).Where(parts => parts.Length == 2)
                .Select(parts => $"{parts[0].Split(' ')[0]} {parts[1]}"));
        var index = await IndexAsync();
        Assert.Equal(-1, index.Resolve(new() { Text = "Lagerhausweg, Frankfurt am Main" }).Candidates[0].StreetId);
        Assert.Equal(50.1105, index.Resolve(new() { Text = "Römerberg 23, Frankfurt am Main" }).Candidates[0].Lat);
        Assert.NotEqual(MatchStatus.Matched, index.Resolve(new() { Text = "Hohe Pforte, Berlin" }).Status);
    }
}
