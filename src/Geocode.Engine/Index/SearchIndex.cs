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

    public SearchIndex(ReferenceRows reference, IReadOnlyList<LanguageFile> languages, Techniques techniques)
    {
        Techniques = techniques;
        var lightShare = techniques.HasFlag(Techniques.IgnoreLightTokens) ? WordWeights.LightShare : 0;
        reference.Sort();
        var towns = TownTable.Order(reference.Towns);
        Towns = new TownTable(towns);
        var foreign = CountryCoverage.ForeignTo(Array.ConvertAll(towns, town => Position.Of(town.Lat, town.Lon)));
        Dialect = new Dialect(new Vocabulary(languages, foreign), reference.StreetNames);
        Spelling = new SpellingCost(languages);

        // Side work gets threads of its own: in a worker, the pool is busy answering requests from the old index.
        var townNames = InBackground(() => new TownNames(towns, Dialect, lightShare));
        var firstForms = StreetForms.AddNames(reference.StreetNames, Dialect);
        StreetForms.Trim();
        var streetWords = InBackground(() => new StreetWords(StreetForms, Dialect, lightShare));

        Postcodes = new PostcodeIndex(reference.Postcodes, out var postcodeIds);
        Streets = new StreetTable(reference, Towns, StreetForms, firstForms, postcodeIds, out var rowOfStreet);
        Houses = new HouseTable(reference, rowOfStreet, Streets.Count, Dialect.Vocabulary);
        _rowsOfKey = new Postings(StreetForms.Keys.Count, add =>
        {
            for (var row = 0; row < Streets.Count; row++)
            {
                add(StreetForms.KeyOf(Streets.FormOf(row)), row);
            }
        });
        new PieceJoiner(Towns, Streets, Houses).Join(_rowsOfKey, StreetForms.Keys.Count);
        Postcodes.Locate(Towns, Streets);
        StreetLetters = new LetterModel(StreetForms, StreetForms.Count);

        TownNames = townNames.GetAwaiter().GetResult();
        Landmarks = new Landmarks(Towns, TownNames);
        Suggestions = new TownSuggestions(Towns, TownNames, Landmarks, Postcodes, Dialect.Vocabulary);
        StreetWords = streetWords.GetAwaiter().GetResult();
        LogSize = MathF.Log(Streets.Count + 1);
        OnlyCity = Towns.Count > 0 && Towns[0].Districts == Towns.Count - 1 ? 0 : -1;
    }

    public Techniques Techniques { get; }

    public Dialect Dialect { get; }

    public SpellingCost Spelling { get; }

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

    public long Bytes => Towns.Bytes + TownNames.Bytes + Landmarks.Bytes + Suggestions.Bytes + Streets.Bytes + StreetForms.Bytes
        + StreetWords.Bytes + StreetLetters.Bytes + Postcodes.Bytes + Houses.Bytes + _rowsOfKey.Bytes;

    public bool Uses(Techniques technique) => (Techniques & technique) != 0;

    /// <summary>The rows of the streets with a key, in ascending order: the paper's towns(s).</summary>
    public ReadOnlySpan<int> RowsOf(int streetKey) => streetKey < 0 ? [] : _rowsOfKey[streetKey];

    public int KeyOfRow(int row) => StreetForms.KeyOf(Streets.FormOf(row));

    private static Task<T> InBackground<T>(Func<T> build) =>
        Task.Factory.StartNew(build, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
