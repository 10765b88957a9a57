using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Evaluation;

namespace Geocode.Worker.Tests.Evaluation;

public sealed class EverydayQueriesTests
{
    private static readonly string[] Names =
        ["Rue du Moulin", "Avenue Jean Jaurès", "Rue Jean Racine", "Place Jean Monnet", "Chemin des Vignes", "Rue Pasteur"];

    private static readonly Town[] Towns =
    [
        .. "Aubigny Beaune Chagny Dracy Epinac Fleurey Givry Heuilley".Split(' ')
            .Select((name, i) => new Town(i, name, 47 + (i * 0.02), 4.8) { Country = "FR", Region = "Côte-d'Or" }),
    ];

    private static readonly Street[] Streets =
    [
        .. Towns.SelectMany(town => Names.Select((name, i) =>
            new Street((town.Id * 10) + i, town.Id, name, town.Lat, town.Lon + (i * 0.01)) { Postcode = $"2120{town.Id}" })),
    ];

    private static readonly House[] Houses = [.. Streets.Select(street => new House(street.Id, "12", street.Lat, street.Lon))];

    private static readonly (HeldReference Reference, List<EverydayQuery> Queries) Drawn =
        EverydayQueries.Draw(new HeldReference(Towns, Streets, Houses), seed: 3, count: 30);

    [Theory]
    [InlineData("plain", @"^12 \w+ \w.*\w,? (2120\d )?[a-z]+$")]
    [InlineData("new-house", "^14 ")]
    [InlineData("postcode-only", @"2120\d$")]
    [InlineData("abbreviated", "^12 (R|Av|Pl|Ch) ")]
    [InlineData("no-type", "^12 (du|des|Jean|Pasteur)")]
    [InlineData("no-link", "^12 (Rue Moulin|Chemin Vignes)")]
    [InlineData("no-given-name", @"^12 \w+ (J\. )?(Jaurès|Racine|Monnet)")]
    [InlineData("unit", @"^12 .* \d\d?,? ")]
    [InlineData("firm", @"^[a-z].* 12 ")]
    [InlineData("region", "Côte-d'Or$")]
    public void Each_kind_has_its_mark(string kind, string pattern)
    {
        var queries = Drawn.Queries.FindAll(query => query.Kind.Label() == kind);

        Assert.Equal(30, queries.Count);
        Assert.All(queries, query => Assert.Matches($"(?i){pattern}", query.Line.Text));
    }

    [Fact]
    public void What_is_called_missing_is_gone_and_all_else_is_there()
    {
        var (reference, queries) = Drawn;

        Assert.Equal(Enum.GetValues<QueryKind>(), queries.Select(query => query.Kind).Distinct());
        Assert.Equal(reference.Streets.Select(street => street.Id), reference.Houses.Select(house => house.StreetId));
        Assert.All(queries.Where(query => query.Kind is QueryKind.Plain or >= QueryKind.MissingStreet), query =>
        {
            var towns = reference.Towns.Where(town => Holds(query.Line, town.Name)).Select(town => town.Id).ToList();
            var streets = reference.Streets.Where(street => towns.Contains(street.TownId) && Holds(query.Line, street.Name));
            Assert.Equal(query.Kind == QueryKind.MissingTown, towns is []);
            Assert.Equal(query.Kind == QueryKind.Plain, query.Expected is [_]);
            Assert.Equal(streets.Select(street => street.Id), query.Expected);
        });
    }

    [Fact]
    public void The_queries_follow_the_seed()
    {
        static IEnumerable<Address> Lines(int seed) =>
            EverydayQueries.Draw(new HeldReference(Towns, Streets, Houses), seed, 30).Queries.Select(query => query.Line);

        Assert.Equal(Drawn.Queries.Select(query => query.Line), Lines(3));
        Assert.NotEqual(Lines(3), Lines(4));
    }

    [Fact]
    public void The_right_street_far_from_its_house_is_wrong()
    {
        var query = Drawn.Queries[0];
        GeocodeResult Answer(Address address) => new()
        {
            Status = MatchStatus.Matched,
            Reason = "",
            Candidates =
            [
                new()
                {
                    StreetId = query.Expected[0],
                    City = "",
                    Components = new(),
                    Lat = query.House!.Value.Lat + (address.Text is null ? 0.0005 : 0.002),
                    Lon = query.House.Value.Lon,
                },
            ],
        };

        Assert.Equal([new("plain", 1, true, new(1, 1, 0), new(0, 0, 1))], KindTally.Of([query], Answer));
    }

    [Fact]
    public void A_joined_type_is_shortened_or_left_out()
    {
        var reference = new HeldReference([new(1, "Weimar", 50.98, 11.33)], [new(1, 1, "Goethestraße", 50.98, 11.33)], []);

        var lines = EverydayQueries.Draw(reference, seed: 1, count: 1).Queries.ToDictionary(q => q.Kind, q => q.Line.Text);

        Assert.Matches(@"(?i)^Goethestr\. \d", lines[QueryKind.Abbreviated]);
        Assert.Matches(@"(?i)^Goethe \d", lines[QueryKind.NoType]);
        Assert.DoesNotContain(QueryKind.MissingStreet, lines.Keys);
    }

    private static bool Holds(Address line, string name) => line.Text!.Contains(name, StringComparison.OrdinalIgnoreCase);
}
