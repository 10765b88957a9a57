using Geocode.Engine.Areas;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Houses;
using Geocode.Engine.Languages;
using Geocode.Engine.Names;
using Geocode.Engine.Rating;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>Everything that a search reads. Nothing in it changes once the constructor has returned.</summary>
internal sealed class SearchIndex
{
    private readonly Postings _rowsOfKey;

    public SearchIndex(ReferenceRows reference, IReadOnlyList<LanguageFile> ownLanguages, Techniques techniques)
    {
        Techniques = techniques;
        var lightShare = techniques.HasFlag(Techniques.IgnoreLightTokens) ? WordWeights.LightShare : 0;
        reference.Sort();
        var towns = TownTable.Order(reference.Towns);
        Towns = new TownTable(towns);
        Territory = new Territory(towns);
        var languages = BuiltInLanguages.For(
            [.. Territory.Countries.Select(country => country.Languages)], Territory.NamesEachCountry, reference.StreetNames);
        languages.AddRange(ownLanguages);
        Dialect = new Dialect(new Vocabulary(languages, Territory.RegionsOfTowns()), reference.StreetNames);
        AreaNames = new AreaNames(Territory, Dialect.Vocabulary, languages);
        Spelling = new SpellingCost(languages);

        // Side work gets threads of its own: in a worker, the pool is busy answering requests from the old index.
        var townNames = InBackground(() => new TownNames(towns, Dialect, lightShare));
        var firstForms = StreetForms.AddNames(reference.StreetNames, Dialect);
        StreetForms.Trim();
        var streetWords = InBackground(() => new StreetWords(StreetForms, Dialect, lightShare));

        Postcodes =
            new PostcodeIndex(reference.Postcodes, languages.SelectMany(language => language.Postcodes), out var postcodeIds);
        Streets = new StreetTable(reference, Towns, StreetForms, firstForms, postcodeIds, out var rowOfStreet);
        Houses = new HouseTable(reference, rowOfStreet, Streets.Count, Dialect.Vocabulary);
        _rowsOfKey = ListRowsOfKeys();
        new PieceJoiner(Towns, Streets, Houses).Join(_rowsOfKey, StreetForms.Keys.Count);
        Postcodes.Locate(Towns, Streets);
        StreetLetters = new LetterModel(StreetForms, StreetForms.Count);

        TownNames = townNames.GetAwaiter().GetResult();
        Landmarks = new Landmarks(Towns, TownNames, Territory);
        Suggestions = new TownSuggestions(this);
        StreetWords = streetWords.GetAwaiter().GetResult();
        LogSize = MathF.Log(Streets.Count + 1);
        OnlyCity = Towns.Count > 0 && Towns[0].Districts == Towns.Count - 1 ? 0 : -1;
        Crossings = reference.Crossings.Count == 0 ? null : new(reference, rowOfStreet, Streets);
        Places = reference.Places.Count == 0 ? null : new(reference, rowOfStreet, this);
    }

    /// <summary>An index whose streets are places. It shares all that concerns towns and languages.</summary>
    public SearchIndex(ReferenceRows places, SearchIndex streets)
    {
        (Techniques, Dialect, Spelling, Territory) = (streets.Techniques, streets.Dialect, streets.Spelling, streets.Territory);
        (AreaNames, TownNames, Landmarks) = (streets.AreaNames, streets.TownNames, streets.Landmarks);
        (Suggestions, Postcodes, OnlyCity, IsOfPlaces) = (streets.Suggestions, streets.Postcodes, streets.OnlyCity, true);
        places.Sort();
        Towns = new TownTable(streets.Towns);
        var firstForms = StreetForms.AddNames(places.StreetNames, Dialect);
        StreetForms.Trim();
        StreetWords = new StreetWords(StreetForms, Dialect, WordWeights.LightShare);
        Streets = new StreetTable(places, Towns, StreetForms, firstForms, [], out var rowOfPlace);
        Houses = new HouseTable(places, rowOfPlace, Streets.Count, Dialect.Vocabulary);
        _rowsOfKey = ListRowsOfKeys();
        new PieceJoiner(Towns, Streets, Houses) { PointKilometres = PieceJoiner.SamePlaceKilometres }
            .Join(_rowsOfKey, StreetForms.Keys.Count);
        StreetLetters = new LetterModel(StreetForms, StreetForms.Count);
        LogSize = MathF.Log(Streets.Count + 1);
    }

    public bool IsOfPlaces { get; }

    /// <summary>Null if the reference has none.</summary>
    public PlaceTable? Places { get; }

    /// <summary>Null if the reference has none.</summary>
    public CrossingTable? Crossings { get; }

    public Techniques Techniques { get; }

    public Dialect Dialect { get; }

    public SpellingCost Spelling { get; }

    public Territory Territory { get; }

    public AreaNames AreaNames { get; }

    public TownTable Towns { get; }

    public TownNames TownNames { get; }

    public Landmarks Landmarks { get; }

    public TownSuggestions Suggestions { get; }

    public StreetTable Streets { get; }

    public NameForms StreetForms { get; } = new();

    public StreetWords StreetWords { get; }

    public LetterModel StreetLetters { get; }

    public PostcodeIndex Postcodes { get; }

    public HouseTable Houses { get; }

    /// <summary>The cost of picking one street among all, in nats.</summary>
    public float LogSize { get; }

    /// <summary>The city, if the reference has just one; otherwise -1.</summary>
    public int OnlyCity { get; }

    public long Bytes => BytesOfRows + TownNames.Bytes + Landmarks.Bytes + Suggestions.Bytes + Postcodes.Bytes + Territory.Bytes
        + AreaNames.Bytes + (Places?.Bytes ?? 0) + (Crossings?.Bytes ?? 0);

    /// <summary>What an index of places does not share.</summary>
    public long BytesOfRows =>
        Towns.Bytes + Streets.Bytes + StreetForms.Bytes + StreetWords.Bytes + StreetLetters.Bytes + Houses.Bytes
            + _rowsOfKey.Bytes;

    public bool Uses(Techniques technique) => (Techniques & technique) != 0;

    /// <summary>The rows of the streets with a key, in ascending order: the paper's towns(s).</summary>
    public ReadOnlySpan<int> RowsOf(int streetKey) => streetKey < 0 ? [] : _rowsOfKey[streetKey];

    public int KeyOfRow(int row) => StreetForms.KeyOf(Streets.FormOf(row));

    private static Task<T> InBackground<T>(Func<T> build) =>
        Task.Factory.StartNew(build, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private Postings ListRowsOfKeys() => new(StreetForms.Keys.Count, add =>
    {
        for (var row = 0; row < Streets.Count; row++)
        {
            add(KeyOfRow(row), row);
        }
    });
}
