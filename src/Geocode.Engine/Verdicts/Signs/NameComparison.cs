using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>Looks closer at what passed for typos in a street's name.</summary>
internal sealed class NameComparison(SearchIndex index)
{
    /// <summary>Nearly any few letters are a word of some street.</summary>
    private const int ShortWord = 3;

    private readonly WordList _typed = new(index.Dialect), _name = new(index.Dialect);

    /// <summary>The two differ in a number, a Roman numeral or a last lone letter: one street of a series for the next.</summary>
    public bool HasOtherMarker { get; private set; }

    /// <summary>One has "North" or "Old" where the other has "South" or "New".</summary>
    public bool HasOtherContrast { get; private set; }

    /// <summary>Each word that differs is a word of other streets.</summary>
    public bool HasOnlyRealWords { get; private set; }

    /// <summary>The letters of the stored name that tell it from others.</summary>
    public int OwnLetters { get; private set; }

    public void Load(in Match match)
    {
        (HasOtherMarker, HasOtherContrast, HasOnlyRealWords, OwnLetters) = (false, false, false, 0);
        if (match.Street.IsExact)
        {
            return;
        }

        // Numerals are compared in digits, and a piece's first row has them so.
        var row = index.Streets.IsAltName(match.Row) ? match.Row : match.Piece;
        _typed.Load(match.Reading.Street!.Variants[0].Form, Splitting.StreetTypes);
        _name.Load(index.StreetForms[index.Streets.FormOf(row)], Splitting.StreetTypes);
        var (typedOnly, nameOnly) = (Without(_typed, _name), Without(_name, _typed));
        HasOtherMarker = HasMarker(_typed, typedOnly) || HasMarker(_name, nameOnly);
        HasOtherContrast = HasContrast(_typed, typedOnly) && HasContrast(_name, nameOnly);
        HasOnlyRealWords = !typedOnly.IsEmpty && match.Street.Has(Differences.Spelling);
        Span<byte> key = stackalloc byte[Key.MaxLength];
        foreach (var i in typedOnly)
        {
            HasOnlyRealWords &= _typed[i].Length > ShortWord
                && index.StreetWords.Weights.Words.IndexOf(Key.Of(_typed.Symbols(i), key)) >= 0;
        }

        foreach (var i in _name.OwnWords())
        {
            OwnLetters += _name[i].Length;
        }
    }

    private static TokenSet Without(WordList words, WordList other)
    {
        var rest = TokenSet.Range(0, words.Count);
        for (var i = 0; i < words.Count; i++)
        {
            for (var j = 0; j < other.Count; j++)
            {
                var isSame =
                    words.Symbols(i).SequenceEqual(other.Symbols(j)) || (words[i].Known >= 0 && words[i].Known == other[j].Known);
                rest -= isSame ? TokenSet.Of(i) : default;
            }
        }

        return rest;
    }

    private static bool HasMarker(WordList words, TokenSet among)
    {
        foreach (var i in among)
        {
            if (words[i].IsNumber || (words[i] is { Length: 1, IsType: false } && i > 0 && i + 1 == words.Count))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasContrast(WordList words, TokenSet among)
    {
        foreach (var i in among)
        {
            if (words[i].Kind.IsAny(WordKind.Contrast))
            {
                return true;
            }
        }

        return false;
    }
}
