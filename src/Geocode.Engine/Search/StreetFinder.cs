using System.Runtime.InteropServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Text;

namespace Geocode.Engine.Search;

/// <summary>A street name from anywhere in the reference that is spelled like a phrase.</summary>
internal readonly record struct NearStreet(int Key, int Form, int Edits, byte Variant);

/// <summary>Finds the street names nearest to a phrase in the whole reference, through their words.</summary>
internal sealed class StreetFinder(SearchIndex index)
{
    public const int MaxEdits = 3;

    /// <summary>A word this short is within two edits of hundreds of others.</summary>
    private const int ShortWord = 4;

    /// <summary>The length of a short street type. Misspelled, it cannot be told from the end of any other word.</summary>
    private const int ShortSuffix = 3;

    private readonly PerPhrase<NearStreet> _names = new();
    private readonly PerPhrase<int> _words = new();
    private readonly WordList _typed = new(index.Dialect);
    private readonly EditPattern _pattern = new();
    private readonly List<NearTerm> _terms = [];

    public void Clear()
    {
        _names.Clear();
        _words.Clear();
    }

    /// <summary>The reference's words within one edit of a word of the phrase, as far as it has been looked up.</summary>
    public ReadOnlySpan<int> MisspelledWords(Phrase phrase) => CollectionsMarshal.AsSpan(_words[phrase].Items);

    /// <summary>The names with the fewest edits, if those are at most <paramref name="edits"/>.</summary>
    public ReadOnlySpan<NearStreet> Find(Phrase phrase, int edits = 0)
    {
        var names = _names[phrase];
        if (names.Edits < 0)
        {
            AddExact(phrase, names.Items);
        }

        // One edit first: it is the usual case, and costs a fifth of a wider lookup.
        foreach (var step in (ReadOnlySpan<int>)[Math.Min(1, edits), Math.Min(MaxEdits, edits)])
        {
            if (names.Items.Count == 0 && step > Math.Max(0, names.Edits))
            {
                LookUp(phrase, names.Items, Math.Min(step, Radius.Of(phrase.Variants[0])));
            }

            names.Edits = Math.Max(names.Edits, step);
        }

        return CollectionsMarshal.AsSpan(names.Items);
    }

    public NameFit Fit(Phrase phrase, in NearStreet name, int form) =>
        NameFit.OfSpelling(index.Spelling.Between(phrase.Variants[name.Variant].Form, index.StreetForms[form])
            + (name.Variant + 1 < phrase.Variants.Length ? Costs.Expanded : 0));

    private static void AddExact(Phrase phrase, List<NearStreet> names)
    {
        for (byte i = 0; i < phrase.Variants.Length; i++)
        {
            if (phrase.Variants[i].StreetKey is >= 0 and var key)
            {
                names.Add(new(key, Form: -1, Edits: 0, i));
            }
        }
    }

    private void LookUp(Phrase phrase, List<NearStreet> names, int edits)
    {
        _typed.Load(phrase.Variants[0].Form, Splitting.MisspelledStreetTypes);
        _words[phrase].Items.Clear();
        var hasOwnWords = false;
        for (var i = 0; i < _typed.Count; i++)
        {
            hasOwnWords |= !_typed[i].IsFiller;
        }

        for (var i = 0; i < _typed.Count; i++)
        {
            if (!hasOwnWords || !_typed[i].IsFiller)
            {
                LookUp(phrase, _typed.Symbols(i), names, ref edits);
            }
        }

        if (names.Count == 0 && _typed.Count > 0 && !_typed[_typed.Count - 1].IsType
            && _typed.Symbols(_typed.Count - 1) is { Length: > 2 * ShortSuffix } last)
        {
            LookUp(phrase, last[..^ShortSuffix], names, ref edits);
        }
    }

    private void LookUp(Phrase phrase, ReadOnlySpan<byte> word, List<NearStreet> names, ref int edits)
    {
        var key = Key.Of(word, stackalloc byte[word.Length]);
        _pattern.Load(key);
        index.StreetWords.Dictionary.Find(key, _pattern, Math.Clamp(edits, 1, key.Length <= ShortWord ? 1 : 2), _terms);
        var variant = phrase.Variants[0];
        var forms = index.StreetForms;
        foreach (var term in _terms)
        {
            if (term.Edits == 1)
            {
                _words[phrase].Items.Add(term.Term);
            }

            foreach (var form in term.Edits <= edits ? index.StreetWords.FormsWith(term.Term) : [])
            {
                if (Signature.LeastEdits(variant.Signature, forms.SignatureOf(form)) <= edits
                    && variant.Pattern.DistanceTo(forms.Keys[forms.KeyOf(form)]) is var distance && distance <= edits)
                {
                    Keep(names, new(forms.KeyOf(form), form, edits = distance, Variant: 0));
                }
            }
        }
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
