using System.Runtime.InteropServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Text;

namespace Geocode.Engine.Search;

/// <summary>A street name from anywhere in the reference that is spelled like a phrase.</summary>
internal record struct NearStreet(int Key, int Edits, byte Variant)
{
    /// <summary>What the spelling costs, once somebody has asked.</summary>
    public float? Cost { get; set; }
}

/// <summary>Finds the street names nearest to a phrase in the whole reference, through their words.</summary>
internal sealed class StreetFinder(SearchIndex index, Effort effort)
{
    public const int MaxEdits = 3;

    /// <summary>A word this short is within two edits of hundreds of others.</summary>
    private const int ShortWord = 4;

    /// <summary>The lengths of the street types that are joined to a name, such as "weg" and "gasse".</summary>
    private const int ShortSuffix = 3, LongSuffix = 5;

    private const int RowsPriced = 4;

    private readonly PerPhrase<NearStreet> _names = new();
    private readonly PerPhrase<int> _words = new();
    private readonly WordList _typed = new(index.Dialect);
    private readonly EditPattern _pattern = new();
    private readonly Lookup _lookup = new();

    public void Clear()
    {
        _names.Clear();
        _words.Clear();
    }

    /// <summary>The edits that the nearest name needs at least, as far as the phrase has been looked up.</summary>
    public int LeastEdits(Phrase phrase) => Find(phrase) is [var nearest, ..] ? nearest.Edits : _names[phrase].Edits + 1;

    /// <summary>The reference's words that are one edit from a word of a phrase that is no name.</summary>
    public ReadOnlySpan<int> MisspelledWords(Phrase phrase)
    {
        var words = _words[phrase];
        if (words.Edits < 0 && _names[phrase].Edits > 0 && !phrase.IsStreetName)
        {
            words.Edits = 1;
            Span<byte> buffer = stackalloc byte[Key.MaxLength];
            foreach (var word in LoadOwnWords(phrase))
            {
                var key = Key.Of(_typed.Symbols(word), buffer);
                _pattern.Load(key);
                foreach (var term in index.StreetWords.Dictionary.Find(key, _pattern, 1, _lookup))
                {
                    if (term.Edits == 1)
                    {
                        words.Items.Add(term.Term);
                    }
                }

                effort.Spend(_lookup);
            }
        }

        return CollectionsMarshal.AsSpan(words.Items);
    }

    /// <summary>The names with the fewest edits, if those are at most <paramref name="edits"/>.</summary>
    public Span<NearStreet> Find(Phrase phrase, int edits = 0)
    {
        var names = _names[phrase];
        if (names.Edits < 0)
        {
            AddExact(phrase, names.Items);
        }

        edits = Math.Min(edits, MaxEdits);
        if (names.Items.Count == 0 && edits > Math.Max(0, names.Edits))
        {
            LookUp(phrase, names.Items, Math.Min(edits, Radius.Of(phrase.Variants[0])));
        }

        names.Edits = Math.Max(names.Edits, edits);
        return CollectionsMarshal.AsSpan(names.Items);
    }

    public NameFit Fit(Phrase phrase, NearStreet name, int form) =>
        NameFit.OfSpelling(index.Spelling.Between(phrase.Variants[name.Variant].Form, index.StreetForms[form])
            + (name.Variant + 1 < phrase.Variants.Length ? Costs.Expanded : 0));

    /// <summary>Names with one key differ in doubled letters, and the first few rows are likely to show each spelling.</summary>
    public float Price(Phrase phrase, ref NearStreet name)
    {
        if (name.Cost is null)
        {
            var rows = index.RowsOf(name.Key);
            var (cost, last) = (Costs.Impossible, -1);
            for (var i = 0; i < Math.Min(rows.Length, RowsPriced) && cost > SpellingCost.Same; i++)
            {
                var form = index.Streets.FormOf(rows[i]);
                (cost, last) = (form == last ? cost : MathF.Min(cost, Fit(phrase, name, form).Cost), form);
            }

            name.Cost = cost;
        }

        return name.Cost.Value;
    }

    private static void AddExact(Phrase phrase, List<NearStreet> names)
    {
        for (byte i = 0; i < phrase.Variants.Length; i++)
        {
            if (phrase.Variants[i].StreetKey is >= 0 and var key)
            {
                names.Add(new(key, Edits: 0, i));
            }
        }
    }

    // Once a name is within two edits, the wider lookups all but never find a nearer one.
    private static bool IsWorthMore(List<NearStreet> names, int edits) => names.Count == 0 || edits > Edits.Near.Most;

    private TokenSet LoadOwnWords(Phrase phrase)
    {
        _typed.Load(phrase.Variants[0].Form, Splitting.MisspelledStreetTypes);
        return _typed.OwnWords();
    }

    private void LookUp(Phrase phrase, List<NearStreet> names, int edits)
    {
        // One edit in a word first: it is the usual case, and costs a fifth of a wider lookup.
        var words = LoadOwnWords(phrase);
        foreach (var word in words)
        {
            LookUp(phrase, _typed.Symbols(word), wordEdits: 1, names, ref edits);
        }

        // A street type may be mangled past knowing. One edit more or less covers the lengths between these cuts.
        var last = _typed.Count == 0 || _typed[_typed.Count - 1].IsType ? [] : _typed.Symbols(_typed.Count - 1);
        foreach (var cut in (ReadOnlySpan<int>)[ShortSuffix, LongSuffix])
        {
            if (last.Length >= cut + ShortSuffix && IsWorthMore(names, edits))
            {
                LookUp(phrase, last[..^cut], wordEdits: 1, names, ref edits);
            }
        }

        foreach (var word in words)
        {
            if (edits > 1 && IsWorthMore(names, edits) && _typed[word].Length > ShortWord)
            {
                LookUp(phrase, _typed.Symbols(word), wordEdits: 2, names, ref edits);
            }
        }

        if (names.Count == 0 && edits > 1 && last.Length > ShortSuffix + ShortWord)
        {
            LookUp(phrase, last[..^ShortSuffix], wordEdits: 2, names, ref edits);
        }
    }

    private void LookUp(Phrase phrase, ReadOnlySpan<byte> word, int wordEdits, List<NearStreet> names, ref int edits)
    {
        if (effort.IsSpent)
        {
            return;
        }

        var key = Key.Of(word, stackalloc byte[word.Length]);
        var variant = phrase.Variants[0];
        foreach (var term in index.StreetWords.FindKeys(key, wordEdits, variant.Signature, variant.Pattern, edits, _lookup))
        {
            if (term.Edits <= edits)
            {
                Keep(names, new(term.Term, edits = term.Edits, Variant: 0));
            }
        }

        effort.Spend(_lookup);
    }

    private static void Keep(List<NearStreet> names, NearStreet name)
    {
        if (names.Count > 0 && name.Edits < names[0].Edits)
        {
            names.Clear();
        }

        foreach (var known in names)
        {
            if (known.Key == name.Key)
            {
                return;
            }
        }

        names.Add(name);
    }
}
