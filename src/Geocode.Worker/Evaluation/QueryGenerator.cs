namespace Geocode.Worker.Evaluation;

/// <summary>Draws the paper's queries. The same reference rows, seed and count give the same queries.</summary>
internal sealed class QueryGenerator
{
    public const int MostErrors = 5;

    // In a reference of one city every street exists in every town, and no number of draws finds a pair that does not.
    private const int MostDraws = 1000;

    private readonly AddressCatalog _catalog;
    private readonly Random _random;
    private readonly Misspeller _misspeller;

    private QueryGenerator(AddressCatalog catalog, int seed)
    {
        _catalog = catalog;
        _random = new(seed);
        _misspeller = new(new(catalog.StreetNames.Concat(catalog.TownNames)), _random);
    }

    /// <summary>For each number of errors, <paramref name="count"/> existing addresses and half as many others.</summary>
    public static List<LabelledQuery> Generate(AddressCatalog catalog, int seed, int count)
    {
        if (catalog.StreetNames.Count == 0)
        {
            throw new UserErrorException("The reference has no streets to draw addresses from. Import reference data first.");
        }

        var generator = new QueryGenerator(catalog, seed);
        var queries = new List<LabelledQuery>();
        for (var errors = 0; errors <= MostErrors; errors++)
        {
            var pairs = generator.Existing().Take(count).Concat(generator.NonExisting().Take((count + 1) / 2));
            queries.AddRange(pairs.Select(pair => generator.Misspell(pair.Street, pair.Town, errors)));
        }

        return queries;
    }

    private IEnumerable<(string Street, string Town)> Existing()
    {
        while (true)
        {
            var street = Pick(_catalog.StreetNames);
            yield return (street, Pick(_catalog.TownsOf(street)));
        }
    }

    private IEnumerable<(string Street, string Town)> NonExisting()
    {
        for (var draws = 0; draws < MostDraws; draws++)
        {
            var (street, town) = (Pick(_catalog.StreetNames), Pick(_catalog.TownNames));
            if (_catalog.Find(street, town) is [])
            {
                draws = 0;
                yield return (street, town);
            }
        }
    }

    private LabelledQuery Misspell(string street, string town, int errors) => new(
        _misspeller.Misspell(street, (errors + 1) / 2),
        _misspeller.Misspell(town, errors / 2),
        TownFirst: _random.Next(2) == 0,
        errors,
        _catalog.Find(street, town));

    private string Pick(IReadOnlyList<string> names) => names[_random.Next(names.Count)];
}
