using Geocode.Contracts;
using Geocode.Engine.Areas;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Index;

/// <summary>Finds the towns whose name begins like a prefix, or like what one edit makes of it.</summary>
internal sealed class TownSuggestions
{
    /// <summary>With fewer letters, a typo cannot be told from another town.</summary>
    private const int ShortestForgivenPrefix = 3;

    private readonly TownTable _towns;
    private readonly TownNames _names;
    private readonly SearchIndex _index;
    private readonly Vocabulary _vocabulary;
    private readonly int[] _sortedKeys;

    /// <param name="index">An index whose towns are complete.</param>
    public TownSuggestions(SearchIndex index)
    {
        (_index, _towns, _names, _vocabulary) = (index, index.Towns, index.TownNames, index.Dialect.Vocabulary);
        var keys = _names.Forms.Keys;
        _sortedKeys = [.. Enumerable.Range(0, keys.Count)];
        Array.Sort(_sortedKeys, (a, b) => keys[a].SequenceCompareTo(keys[b]));
    }

    private enum Fit
    {
        Spelled,
        SameKey,
        Typo,
    }

    public long Bytes => 4L * _sortedKeys.Length;

    /// <summary>An area after a comma, as in "Springf, IL", keeps the towns that lie in it.</summary>
    public IReadOnlyList<TownSuggestion> For(string prefix, int limit)
    {
        var tokens = new TokenList();
        var comma = prefix.LastIndexOf(',');
        tokens.Load(prefix[(comma + 1)..]);
        var areas = comma > 0 && tokens.Count > 0 ? _index.AreaNames.FindWhole(tokens) : [];
        tokens.Load(areas.Length > 0 ? prefix[..comma] : prefix);
        var form = tokens.Form(0, tokens.Count);
        if (form.IsEmpty || form.Length > Key.MaxLength)
        {
            return [];
        }

        var key = Key.Of(form, new byte[form.Length]).ToArray();
        var letters = Key.Letters(form, new byte[form.Length]).ToArray();
        var fits = new Dictionary<int, Fit>();
        Collect(key, fits, name => BeginsWith(_names.Forms[name.Form], letters) ? Fit.Spelled : Fit.SameKey);
        var isFirstWordFinished = tokens.Count > 1 || tokens[0].HasDot;
        foreach (var word in isFirstWordFinished ? _vocabulary.LongFormsOf(_vocabulary.Find(tokens.Symbols(0))) : [])
        {
            byte[] inFull = [.. _vocabulary.SymbolsOf(word), .. form[tokens[0].Length..]];
            if (_vocabulary.KindOf(word).IsAny(WordKind.Title))
            {
                Collect(Key.Of(inFull, new byte[inFull.Length]), fits, _ => Fit.Spelled);
            }
        }

        if ((fits.Count < limit || areas.Length > 0) && key.Length >= ShortestForgivenPrefix)
        {
            foreach (var variant in OneEditFrom(key))
            {
                Collect(Key.Of(variant, new byte[2 * variant.Length]), fits, _ => Fit.Typo);
            }
        }

        return [.. fits.Where(fit => areas.Length == 0 || _index.Territory.FitOf(areas, fit.Key) != AreaFit.Contradicts)
            .OrderBy(fit => (fit.Value, -_towns[fit.Key].Size, fit.Key)).Take(limit).Select(fit => Describe(fit.Key))];
    }

    private static IEnumerable<byte[]> OneEditFrom(byte[] key)
    {
        for (var at = 0; at < key.Length; at++)
        {
            yield return [.. key[..at], .. key[(at + 1)..]];
            if (at + 1 < key.Length)
            {
                yield return [.. key[..at], key[at + 1], key[at], .. key[(at + 2)..]];
            }

            for (var letter = Symbol.A; letter <= Symbol.Z; letter++)
            {
                yield return [.. key[..at], letter, .. key[at..]];
                yield return [.. key[..at], letter, .. key[(at + 1)..]];
            }
        }
    }

    /// <summary>Compares letter by letter, but an umlaut or a sharp s of the name may be typed in plain letters.</summary>
    private static bool BeginsWith(ReadOnlySpan<byte> form, ReadOnlySpan<byte> typed)
    {
        foreach (var symbol in Key.Letters(form, stackalloc byte[form.Length]))
        {
            if (typed.IsEmpty || (typed[0] != symbol && typed[0] != Symbol.Plain(symbol)))
            {
                break;
            }

            var secondLetter = symbol == Symbol.SharpS ? Symbol.S : Symbol.E;
            var isSpelledOut = typed[0] != symbol && typed.Length > 1 && typed[1] == secondLetter;
            typed = typed[(isSpelledOut ? 2 : 1)..];
        }

        return typed.IsEmpty;
    }

    private void Collect(ReadOnlySpan<byte> prefix, Dictionary<int, Fit> fits, Func<TownName, Fit> fitOf)
    {
        var keys = _names.Forms.Keys;
        int first = 0, end = _sortedKeys.Length;
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = keys[_sortedKeys[middle]].SequenceCompareTo(prefix) < 0 ? (middle + 1, end) : (first, middle);
        }

        for (; first < _sortedKeys.Length && keys[_sortedKeys[first]].StartsWith(prefix); first++)
        {
            foreach (var id in _names.WithKey(_sortedKeys[first]))
            {
                // A later word of a name is a weaker lead than its beginning: "Main" suggests Mainz before Frankfurt.
                var name = _names[id];
                var isBeginning = keys[_names.Forms.KeyOf(name.FullForm)].StartsWith(prefix);
                var fit = fitOf(name) + (isBeginning ? 0 : 2);
                fits[name.Town] = (Fit)Math.Min((int)fit, (int)fits.GetValueOrDefault(name.Town, fit));
            }
        }
    }

    private TownSuggestion Describe(int town) => new()
    {
        TownId = _towns[town].Id,
        Name = _towns.NameOf(town),
        City = _towns.IsCity(town) ? null : _towns.CityNameOf(town),
        Near = _index.Landmarks.Near(town),
        Region = _index.Territory[town].RegionName,
        Country = _index.Territory[town].CountryCode,
        Postcode = _index.Postcodes.Print(_towns[town].MainPostcode),
        Lat = _towns[town].Position.Lat,
        Lon = _towns[town].Position.Lon,
    };
}
