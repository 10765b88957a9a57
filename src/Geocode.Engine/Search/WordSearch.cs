using System.Collections;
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
internal sealed class WordSearch(SearchIndex index, TownFinder towns, StreetFinder streets, WordMatcher matcher, Matches matches)
{
    /// <summary>Bounds the time of a query made of common words. Real ones stay far below.</summary>
    private const int MostFits = 200;

    private readonly BitArray _marked = new(index.StreetForms.Count);
    private readonly WordList _typed = new(index.Dialect);
    private readonly List<int> _words = [];
    private int _fits;

    public void Clear() => _fits = 0;

    public void Add(in Reading reading, Span<TownHit> hits)
    {
        var isMarked = false;
        foreach (ref var hit in hits)
        {
            if (hit.Edits > 1 || Budget(reading, hit) < Costs.Initial)
            {
                continue;
            }

            if (!isMarked)
            {
                FindWords(reading.Street!);
                Mark(isMarked = true);
            }

            var inPeriphery = Budget(reading, hit) - matches.Periphery(hit) >= Costs.Initial;
            Walk(reading, ref hit, inPeriphery ? index.Towns.CityOf(hit.Town) : index.Towns[hit.Town]);
        }

        if (isMarked)
        {
            Mark(false);
        }
    }

    private float Budget(in Reading reading, in TownHit hit) => matches.Budget(reading, hit) - matches.Bound
        + MathF.Min(matches.Best + Costs.Margin, matches.Rival + (hit.Edits == 0 ? Costs.OfferWithoutTypos : Costs.Offer));

    private void FindWords(Phrase phrase)
    {
        _typed.Load(phrase.Variants[^1].Form, Splitting.StreetTypes);
        _words.Clear();
        _words.AddRange(streets.MisspelledWords(phrase));
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        for (var i = 0; i < _typed.Count; i++)
        {
            if ((!_typed[i].IsFiller || !index.Uses(Techniques.IgnoreLightTokens))
                && index.StreetWords.Weights.Words.IndexOf(Key.Of(_typed.Symbols(i), buffer)) is >= 0 and var word)
            {
                _words.Add(word);
            }
        }
    }

    private void Mark(bool value)
    {
        foreach (var word in _words)
        {
            foreach (var form in index.StreetWords.FormsWith(word))
            {
                _marked[form] = value;
                if (value && !index.Uses(Techniques.FilterIncompatible))
                {
                    matcher.Fit(_typed, index.StreetForms[form], isTown: false);
                }
            }
        }
    }

    private void Walk(in Reading reading, ref TownHit hit, in TownRow town)
    {
        for (var row = town.FirstRow; row < town.EndRow && _words.Count > 0; row++)
        {
            var form = index.Streets[row].Form;
            if (_marked[form] && _fits++ < MostFits)
            {
                towns.Price(reading.Town, ref hit);
                if (matcher.Fit(_typed, index.StreetForms[form], isTown: false) is var fit && fit.Cost <= Budget(reading, hit))
                {
                    matches.Add(reading, hit, row, fit);
                }
            }
        }
    }
}
