using Geocode.Testing;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

/// <summary>The recipes of <c>docs/sources.md</c>, as they stand there.</summary>
public sealed class RecipeTests : SettingsFileTest
{
    private const string Input = "row_key, label, input_street, input_postcode, input_town, input_region, input_country";

    public static (string Json, string Grants) Recipe(string name) => (
        Manual.Block("sources.md", "json", $$"""{ "Geocode": { "Sources": { "{{name}}":"""),
        Manual.Sql("sources.md", $"-- {name}"));

    [Fact]
    public async Task Odoo()
    {
        await SqlAsync($"{Layouts.Odoo}; INSERT INTO res_partner (street, city, active) VALUES ('Domplatz', 'Köln', false)");

        await FollowAsync("partners");

        Assert.Equal(
            [Dom, Nowhere], await Database.RowsAsync("SELECT partner_latitude, partner_longitude FROM res_partner ORDER BY id"));
        Assert.Equal(["1|Erika|Domplatz 4|50667|Köln|Nordrhein-Westfalen|DE"], await Shop.ResultsAsync(Input));
    }

    [Fact]
    public async Task Cities_and_countries_in_tables_of_their_own()
    {
        await SqlAsync(Layouts.Pagila);
        await using var application = await Shop.HoldAsync("SELECT FROM city FOR UPDATE");

        await FollowAsync("addresses");

        Assert.Equal([Dom], await Database.RowsAsync("SELECT lat, lon FROM address"));
        Assert.Equal(["1||4 Domplatz|50667|Köln||Germany"], await Shop.ResultsAsync(Input));
    }

    [Fact]
    public async Task An_address_in_jsonb()
    {
        await SqlAsync($"{Layouts.Json}; INSERT INTO orders VALUES ('a', 2, '[]'), ('b', 1, NULL)");

        await FollowAsync("orders");

        Assert.Equal([Dom, Nowhere, Nowhere], await Database.RowsAsync("SELECT lat, lon FROM orders ORDER BY shop, number"));
        Assert.Equal("""["a", 1]|Erika|Domplatz 4|50667|Köln||DE""", (await Shop.ResultsAsync(Input))[0]);
        Assert.Empty(await Shop.ReviewAsync("row_key"));
    }

    private Task<RunCounts> FollowAsync(string name) => ValidateAsync(Recipe(name).Json, Recipe(name).Grants);
}
