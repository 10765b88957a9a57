using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts;

/// <summary>
/// The signs that a person would stop at, however well a match wins. Costs are averages over many addresses; these
/// rules keep the cases where an average is not enough from being <c>matched</c>.
/// </summary>
internal sealed class Doubts(SearchIndex index, Pipeline search)
{
    /// <summary>The most that typos may cost for each letter that tells the street from others, and in all.</summary>
    private const float MostForALetter = 1.8f, MostForAStreet = 14;

    /// <summary>More than any one likely slip costs.</summary>
    private const float OneSlip = 8;

    /// <summary>Nearly any few letters are a word of some street.</summary>
    private const int ShortWord = 3;

    /// <summary>A word before a town this large is rather its district than the start of another town's name.</summary>
    private const int LargeTownRows = 300;

    private readonly WordList _typed = new(index.Dialect), _name = new(index.Dialect);

    private Clutter Clutter => search.Finder.Clutter;

    /// <summary>The first doubt about a match, as a reason; null if there is none.</summary>
    public string? About(in Match match) =>
        match.Town.Evidence == TownEvidence.None ? Reasons.NoTown
        : match.Town.Evidence == TownEvidence.Overruling ? Reasons.TownAgainstPostcode
        : AboutUnusedWords(match) ?? AboutStreet(match) ?? AboutTown(match) ?? AboutPostcode(match)
            ?? (search.Effort.IsSpent && Odds.HasTypos(match) ? Reasons.TooVague : null);

    public static bool IsAboutWords(string? doubt) =>
        doubt is Reasons.OtherWords or Reasons.OtherNumberOrLetter or Reasons.WordBesideStreet or Reasons.WordBesideTown
            or Reasons.TwoStreets or Reasons.TownFieldUnused or Reasons.TownAgainstPostcode;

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

    private string? AboutUnusedWords(in Match match)
    {
        var reading = match.Reading;
        var unexplained = reading.Unused - Clutter.Labels - Clutter.Known - Clutter.Addressee - Clutter.MaybeAddressee;
        if (unexplained.IsEmpty)
        {
            return null;
        }

        var besideStreet = search.Finder.Leftovers.Touching(unexplained, reading.Street!.Tokens);
        return !besideStreet.IsEmpty && !RepeatsTheNumber(besideStreet, reading) ? Reasons.WordBesideStreet
            : GivesASecondNumber(unexplained, reading) ? Reasons.TwoNumbers
            : NamesASecondStreet(match) ? Reasons.TwoStreets
            : search.Finder.IgnoresTownField(reading) ? Reasons.TownFieldUnused
            : reading.Town is null ? (NamesATown(unexplained, leastSize: 0) ? Reasons.TownAgainstPostcode : null)
            : MayBelongToTheTown(unexplained, match) ? Reasons.WordBesideTown
            : null;
    }

    private bool MayBelongToTheTown(TokenSet unexplained, in Match match)
    {
        if (!HasItsPostcode(match) && NamesATown(unexplained, index.Towns.CityOf(match.Town.Town).Size + 1))
        {
            return true;
        }

        var besideTown = search.Finder.Leftovers.Touching(unexplained - search.Query.Numbers, match.Reading.Town!.Tokens);
        return MayBeAnotherTown(match, besideTown);
    }

    // Forms often have the number in the street field and once more in its own.
    private bool RepeatsTheNumber(TokenSet tokens, in Reading reading) => tokens.Count == 1 && !reading.Number.IsEmpty
        && search.Query.Tokens.Symbols(tokens.First).SequenceEqual(search.Query.Tokens.Symbols(reading.Number.First));

    private bool GivesASecondNumber(TokenSet unexplained, in Reading reading)
    {
        var inItsField = unexplained & search.Query.Numbers & search.Query.TokensOf(Field.Number);
        return !inItsField.IsEmpty && !reading.Number.IsEmpty && !reading.Number.Overlaps(search.Query.TokensOf(Field.Number))
            && !RepeatsTheNumber(TokenSet.Of(inItsField.First), reading);
    }

    private bool NamesASecondStreet(in Match match)
    {
        var city = index.Towns[match.Town.Town].City;
        foreach (ref readonly var other in search.Matches.All)
        {
            var tokens = other.Reading.Street!.Tokens;
            if ((tokens - match.Reading.Unused).IsEmpty && other.Street.Cost <= SpellingCost.Same
                && index.Towns[other.Town.Town].City == city
                && search.Query.EndsInStreetType(tokens.End - 1) && !tokens.Overlaps(Clutter.Addressee))
            {
                return true;
            }
        }

        return false;
    }

    private bool NamesATown(TokenSet unused, int leastSize)
    {
        foreach (ref readonly var reading in search.Finder.Readings)
        {
            if (reading.Town is { } town && (town.Tokens - unused).IsEmpty && IsWholeTownName(town, leastSize))
            {
                return true;
            }
        }

        return false;
    }

    private bool MayBeAnotherTown(in Match match, TokenSet beside)
    {
        var town = match.Reading.Town!.Tokens;
        if (HasItsPostcode(match))
        {
            return false;
        }

        if (beside.Has(town.First - 1)
            && (index.Towns[match.Town.Town].Size < LargeTownRows || search.Query.Is(town.First - 1, WordKind.TownTitle)))
        {
            return true;
        }

        // "Frankfurt (Oder)" in a reference that has only Frankfurt am Main, or "Neustadt bei" a town that is not near.
        var isQualified = beside.Has(town.End) && (search.Query.Is(town.End, WordKind.Link | WordKind.Near)
            || search.Query.Tokens[town.End].Follows(Separator.Bracket | Separator.Slash));
        return isQualified && match.Town.Name >= 0 && index.TownNames[match.Town.Name] is var name
            && (name.Form != name.FullForm || index.Landmarks.Near(match.Town.Town) is not null);
    }

    private string? AboutStreet(in Match match)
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

            if (_typed[i].Kind.IsAny(WordKind.Contrast) && _typed.Count == _name.Count)
            {
                return true;
            }

            differs = true;
            areAllKnown &= _typed[i].Length > ShortWord
                && index.StreetWords.Weights.Words.IndexOf(Key.Of(_typed.Symbols(i), key)) >= 0;
        }

        return differs && areAllKnown && cost > OneSlip && _typed.Count == _name.Count;
    }

    private string? AboutTown(in Match match)
    {
        var fit = match.Town.Fit;
        if (fit.Differences.HasFlag(Differences.Words))
        {
            return Reasons.WordBesideTown;
        }

        var isInexact = fit.Cost > Costs.Settled && (match.Town.Edits > 0 || fit.Differences.HasFlag(Differences.Shortened));
        return isInexact && !HasItsPostcode(match) && IsWholeTownName(match.Reading.Town!, leastSize: 0)
            ? Reasons.TownExistsElsewhere
            : null;
    }

    private string? AboutPostcode(in Match match)
    {
        var postcode = index.Streets[match.Row].Postcode;
        return match.Reading.Postcode is not { } typed || postcode < 0 || typed.Id == postcode ? null
            : typed.LooksForeign(index.Towns[match.Town.Town].City, postcode) ? Reasons.OddPostcode
            : match.Street.Cost >= SpellingCost.DotsLeftOut && search.Streets.Find(match.Reading.Street!) is [{ Edits: 0 }, ..]
                && !match.Street.Differences.HasFlag(Differences.Shortened) ? Reasons.SpellingAndPostcode
            : null;
    }

    private bool HasItsPostcode(in Match match) =>
        match.Reading.Postcode?.Cities.Contains(index.Towns[match.Town.Town].City) == true;

    private bool IsWholeTownName(Phrase phrase, int leastSize)
    {
        foreach (ref var hit in search.Towns.Find(phrase))
        {
            if (hit.Edits == 0 && index.Towns[hit.Town].Size >= leastSize && search.Towns.Price(phrase, ref hit) <= Costs.Settled)
            {
                return true;
            }
        }

        return false;
    }
}
