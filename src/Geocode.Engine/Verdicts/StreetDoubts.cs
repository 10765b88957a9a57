using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts;

/// <summary>The <see cref="Doubts"/> that arise where the street as typed differs from the street that was found.</summary>
internal sealed class StreetDoubts(SearchIndex index, Pipeline search)
{
    /// <summary>The most that typos may cost for each letter that tells the street from others, and in all.</summary>
    private const float MostForALetter = 1.8f, MostForAStreet = 14;

    /// <summary>More than any one likely slip costs.</summary>
    private const float OneSlip = 8;

    /// <summary>Nearly any few letters are a word of some street.</summary>
    private const int ShortWord = 3;

    private readonly WordList _typed = new(index.Dialect), _name = new(index.Dialect);

    public string? About(in Match match)
    {
        var street = match.Reading.Street!;
        if (match.Street.Differences.HasFlag(Differences.Words))
        {
            return Reasons.OtherWords;
        }

        if (match.Street.Cost <= SpellingCost.Same)
        {
            return null;
        }

        if (search.Streets.Find(street) is [{ Edits: 0 } exact, ..] && exact.Key != index.KeyOfRow(match.Row)
            && street.Variants[^1].StreetKey != index.KeyOfRow(match.Row))
        {
            return Reasons.StreetExistsElsewhere;
        }

        _typed.Load(street.Variants[^1].Form, Splitting.StreetTypes);
        _name.Load(index.StreetForms[index.Streets.FormOf(match.Row)], Splitting.StreetTypes);
        if (!HasMarkersOf(_typed, _name) || !HasMarkersOf(_name, _typed))
        {
            return Reasons.OtherNumberOrLetter;
        }

        if (HasAnotherWord(match.Street.Cost))
        {
            return Reasons.OtherWords;
        }

        var letters = 0;
        for (var i = 0; i < _name.Count; i++)
        {
            letters += _name[i].IsFiller ? 0 : _name[i].Length;
        }

        var mostCost = Math.Clamp(MostForALetter * letters, Costs.OtherLink, MostForAStreet);
        return match.Street.Cost > mostCost ? Reasons.TooManyCorrections : null;
    }

    /// <summary>A number, a Roman numeral or a last lone letter: what tells one street of a series from the next.</summary>
    private static bool IsMarker(WordList words, int i) =>
        words.IsNumber(i) || (words[i].Length == 1 && i > 0 && i + 1 == words.Count) || IsRomanNumeral(words, i);

    // "v." is short for a word, such as "von".
    private static bool IsRomanNumeral(WordList words, int i) =>
        !words.Symbols(i).ContainsAnyExcept(Symbol.I, Symbol.V, Symbol.X) && !(words[i].HasDot && words.Symbols(i) is [Symbol.V]);

    private static bool Has(WordList words, WordList other, int i)
    {
        for (var j = 0; j < words.Count; j++)
        {
            if (words.Symbols(j).SequenceEqual(other.Symbols(i)) || (words[j].Known >= 0 && words[j].Known == other[i].Known))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasMarkersOf(WordList words, WordList other)
    {
        for (var i = 0; i < other.Count; i++)
        {
            if (IsMarker(other, i) && !Has(words, other, i))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether what passes for typos is a word of its own: "South" for "North", or one of other streets.</summary>
    private bool HasAnotherWord(float cost)
    {
        Span<byte> key = stackalloc byte[Key.MaxLength];
        var (differs, areAllKnown) = (false, true);
        for (var i = 0; i < _typed.Count; i++)
        {
            if (Has(_name, _typed, i))
            {
                continue;
            }

            if (_typed.Count == _name.Count && (_typed[i].Kind.IsAny(WordKind.Contrast) || IsShortForAnotherContrast(i)))
            {
                return true;
            }

            differs = true;
            areAllKnown &= _typed[i].Length > ShortWord
                && index.StreetWords.Weights.Words.IndexOf(Key.Of(_typed.Symbols(i), key)) >= 0;
        }

        return differs && areAllKnown && cost > OneSlip && _typed.Count == _name.Count;
    }

    // "W." for "East", but not for "Wilhelm" or "Westliche".
    private bool IsShortForAnotherContrast(int i)
    {
        var vocabulary = index.Dialect.Vocabulary;
        var (typed, named) = (vocabulary.ContrastOf(_typed[i].Known), vocabulary.ContrastOf(_name[i].Known));
        return typed >= 0 && named >= 0 && typed != named
            && (_typed[i].Length > 1 || _name.Symbols(i)[0] != _typed.Symbols(i)[0]);
    }
}
