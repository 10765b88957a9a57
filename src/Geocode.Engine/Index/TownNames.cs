using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Names;
using Geocode.Engine.Rating;
using Geocode.Engine.Text;

namespace Geocode.Engine.Index;

/// <summary>A way to write a town.</summary>
/// <param name="Town">The town.</param>
/// <param name="Form">What is written.</param>
/// <param name="FullForm">The whole name that it stands for.</param>
/// <param name="Cost">How unusual it is to write the town so.</param>
internal readonly record struct TownName(int Town, int Form, int FullForm, float Cost)
{
    public bool IsShortForm => Form != FullForm;
}

/// <summary>
/// The inverted index of town names. A town is filed under its names, under their short forms ("Frankfurt"), and under
/// each of their heavy words.
/// </summary>
internal sealed class TownNames
{
    private const int PrefixLength = 8;

    private readonly TownName[] _names;
    private readonly ulong[] _signatures;
    private readonly Postings _namesOfKey;
    private readonly int[] _firstNames;

    public TownNames(IReadOnlyList<Town> towns, Dialect dialect, float lightShare)
    {
        string[] distinct = [.. towns.SelectMany(NamesOf).Distinct()];
        var ids = distinct.Index().ToDictionary(name => name.Item, name => name.Index);
        var firstForms = Forms.AddNames(distinct, dialect);
        var fullForms = Forms.Count;
        var words = new WordList(dialect);
        Weights = new WordWeights(Forms, words, Splitting.None, out var wordsOfForm);
        Letters = new LetterModel(Forms, fullForms);
        var shortForms = Enumerable.Range(0, fullForms)
            .Select(form => AddShortForms(form, words, Weights.HeavyOnes(wordsOfForm[form], lightShare))).ToArray();
        Forms.Trim();

        var names = new List<TownName>();
        _firstNames = new int[towns.Count + 1];
        foreach (var (town, row) in towns.Index())
        {
            foreach (var (position, name) in NamesOf(row).Index())
            {
                var cost = (row.CityId is null ? 0 : Costs.District) + (position == 0 ? 0 : Costs.AltName);
                for (var form = firstForms[ids[name]]; form < firstForms[ids[name] + 1]; form++)
                {
                    names.Add(new(town, form, form, cost));
                    foreach (var (shortForm, omission) in shortForms[form])
                    {
                        names.Add(new(town, shortForm, form, cost + omission));
                    }
                }
            }

            _firstNames[town + 1] = names.Count;
        }

        _names = [.. names];
        _signatures = Array.ConvertAll(_names, name => Forms.SignatureOf(name.Form));
        _namesOfKey = new Postings(Forms.Keys.Count, add =>
        {
            for (var name = 0; name < _names.Length; name++)
            {
                add(Forms.KeyOf(_names[name].Form), name);
            }
        });
        Dictionary = new ApproximateDictionary(Forms.Keys, PrefixLength);
    }

    public NameForms Forms { get; } = new();

    public WordWeights Weights { get; }

    public LetterModel Letters { get; }

    public ApproximateDictionary Dictionary { get; }

    public long Bytes => Forms.Bytes + Weights.Bytes + Letters.Bytes + Dictionary.Bytes + _namesOfKey.Bytes
        + (24L * _names.Length) + (4L * _firstNames.Length);

    public ref readonly TownName this[int name] => ref _names[name];

    public void Prefetch(int name) => Cache.Prefetch(_names, name);

    public void PrefetchNamesOf(int town) => Cache.Prefetch(_firstNames, town);

    public void PrefetchSignature(int name) => Cache.Prefetch(_signatures, name);

    public ulong SignatureOf(int name) => _signatures[name];

    public ReadOnlySpan<int> WithKey(int key) => key < 0 ? [] : _namesOfKey[key];

    /// <summary>The ways to write a town, its own name in full first.</summary>
    public ReadOnlySpan<TownName> Of(int town) => _names.AsSpan(_firstNames[town].._firstNames[town + 1]);

    /// <summary>The id of the first of those; they end where the next town's begin.</summary>
    public int FirstOf(int town) => _firstNames[town];

    /// <summary>Whether a name is another town's and then more, as a reference may call a district "Berlin-Mitte".</summary>
    public bool BeginsWithNameOf(int name, int town)
    {
        var written = Forms[_names[name].Form];
        var head = Forms[Of(town)[0].Form];
        return head is [.. var symbols, _] && written.Length > head.Length && written.StartsWith(symbols)
            && Symbol.IsGap(written[symbols.Length]);
    }

    private static IEnumerable<string> NamesOf(Town town) =>
        (town.AltNames ?? []).Where(name => !string.IsNullOrWhiteSpace(name)).Prepend(town.Name);

    private (int Form, float Cost)[] AddShortForms(int form, WordList words, uint heavy)
    {
        words.Load(Forms[form], Splitting.None);
        if (words.Count < 2)
        {
            return [];
        }

        var head = Enumerable.Range(0, words.Count).Count(i => !words[i].IsQualifier);
        var afterTitle = head > 1 && words[0].Kind.IsAny(WordKind.TownTitle) ? 1 : 0;
        var parts = Enumerable.Range(0, words.Count)
            .Where(i => (heavy >> i & 1) != 0 && !words[i].IsFiller && !words.IsNumber(i))
            .Select(i => (First: i, End: i + 1))
            .Union<(int First, int End)>([(0, head), (afterTitle, head), (afterTitle, words.Count)])
            .Where(part => part != (0, words.Count))
            .Select(part => (Forms.Add(words.Form(part.First, part.End)), Omission.OfTownWords(words, part.First, part.End)));
        return [.. parts];
    }
}
