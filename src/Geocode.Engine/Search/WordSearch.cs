using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Text;

namespace Geocode.Engine.Search;

/// <summary>
/// The paper's search: the streets that share a heavy word with the phrase and lie in a candidate town, each rated word
/// by word. Compatible pairs are found in linear time, by marking the names and then walking the towns' streets.
/// </summary>
internal sealed class WordSearch(
    SearchIndex index, ReadingFinder readings, TownFinder towns, StreetFinder streets, WordMatcher matcher, Matches matches,
    Effort effort)
{
    private readonly ulong[] _marked = new ulong[(index.StreetForms.Count / 64) + 1];
    private readonly WordList _typed = new(index.Dialect);
    private readonly List<int> _words = [];
    private readonly Memo<NameFit> _fits = new();

    public void Clear() => _fits.Clear();

    public void Add(in Reading reading, Span<TownHit> hits)
    {
        var isMarked = false;
        var townEdits = reading.Town?.IsTownName == true ? 0 : 1;
        foreach (ref var hit in hits)
        {
            if (hit.Edits > townEdits || Budget(reading, hit) < Costs.Initial || effort.IsSpent)
            {
                continue;
            }

            if (!isMarked)
            {
                FindWords(reading.Street!);
                Mark();
                isMarked = true;
            }

            if (_words.Count == 0)
            {
                return;
            }

            var inPeriphery = Budget(reading, hit) - matches.SurchargeOfPeriphery(hit) >= Costs.Initial;
            Walk(reading, ref hit, inPeriphery ? index.Towns.CityOf(hit.Town) : index.Towns[hit.Town]);
        }

        if (isMarked)
        {
            Unmark();
        }
    }

    private float Budget(in Reading reading, in TownHit hit) => matches.Budget(reading, hit) - matches.Bound
        + MathF.Min(matches.WorstSecond, matches.Rival + (hit.Edits == 0 ? Costs.OfferWithoutTypos : Costs.Offer));

    // A word dropped beside the street and a word that the name has more are one word in place of another.
    private bool ReplacesAWord(in Reading reading, NameFit fit) => fit.Has(Differences.Incomplete)
        && !readings.Leftovers.Touching(readings.Leftovers.WordsOf(reading.Unused), reading.Street!.Tokens).IsEmpty;

    private void FindWords(Phrase phrase)
    {
        // The matcher knows abbreviations, and guesses better than the dialect which is meant. It does not know numerals.
        var hasNumeral = phrase.Variants[0].Form.ContainsAnyInRange(Symbol.Zero, Symbol.NumberBreak);
        _typed.Load(phrase.Variants[hasNumeral ? 0 : ^1].Form, Splitting.StreetTypes);
        _words.Clear();
        _words.AddRange(matches.Best > matches.Rival ? streets.MisspelledWords(phrase) : []);
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        var own = index.Uses(Techniques.IgnoreLightTokens) ? _typed.OwnWords() : TokenSet.Range(0, _typed.Count);
        foreach (var i in own)
        {
            if (index.StreetWords.Weights.Words.IndexOf(Key.Of(_typed.Symbols(i), buffer)) is >= 0 and var word)
            {
                _words.Add(word);
            }
        }
    }

    private void Mark()
    {
        var marked = _marked;
        foreach (var word in _words)
        {
            var forms = index.StreetWords.FormsWith(word);
            effort.Spend(Effort.Posting, forms.Length);
            foreach (var form in forms)
            {
                marked[form >> 6] |= 1UL << form;
            }

            foreach (var form in index.Uses(Techniques.FilterIncompatible) ? [] : forms)
            {
                matcher.Fit(_typed, index.StreetForms[form], isTown: false);
            }
        }
    }

    private void Unmark()
    {
        var marked = _marked;
        foreach (var word in _words)
        {
            foreach (var form in index.StreetWords.FormsWith(word))
            {
                marked[form >> 6] = 0;
            }
        }
    }

    private void Walk(in Reading reading, ref TownHit hit, in TownRow town)
    {
        effort.Spend(Effort.Posting, town.Size);
        var (streetRows, end) = (index.Streets, town.EndRow);
        for (var row = town.FirstRow; (row = streetRows.NextWith(_marked, row, end)) < end && !effort.IsSpent; row++)
        {
            effort.Spend(Effort.WordByWord);
            towns.Price(reading.Town, ref hit);
            var form = index.Streets.FormOf(row);
            var fit = _fits[reading.Street!, form] ??= matcher.Fit(_typed, index.StreetForms[form], isTown: false);
            if (fit.Cost <= Budget(reading, hit) && !ReplacesAWord(reading, fit))
            {
                matches.Add(reading, hit, row, fit);
            }
        }
    }
}
