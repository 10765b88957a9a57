using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>
/// Chooses the street rows worth rating. Every word must fit a row's name or its town, so the rows of the rarest word, or of
/// the postcode, are enough. If even those are many, so are the answers, and the most prominent cities have enough of them.
/// </summary>
internal sealed class StreetCompleter
{
    /// <summary>The work, in rows, from which a text counts as vague.</summary>
    private const int Vague = 12_000;

    /// <summary>The most work for one text. Only a row of common words that no street has in common comes near it.</summary>
    private const int Budget = 200_000;

    /// <summary>For a vague text, an offer that is cheaper than the last on the list by no more is not worth seeking.</summary>
    private const float NoGain = 0.4f, NoGainWhenNear = 0.1f;

    private const int MostPostcodesToFollow = 100;

    private readonly CompletionIndex _index;
    private readonly TypedText _text;
    private readonly TownCompleter _towns;
    private readonly Shortlist _shortlist;
    private readonly TailMarks _marks;
    private readonly StreetRater _rater;
    private readonly HashSet<int> _postcodeCities = [];
    private long _work;

    public StreetCompleter(CompletionIndex index, TypedText text, TownCompleter towns, Shortlist shortlist)
    {
        (_index, _text, _towns, _shortlist, _marks) = (index, text, towns, shortlist, new(index.StreetTails));
        _rater = new(index, new(text, _marks), towns, shortlist);
    }

    public void Reset() => _work = 0;

    public void Mark() => _marks.Mark(_text);

    public void Offer(Roles roles, Prominence prominence, Scope scope)
    {
        if (roles.Words.IsEmpty || !scope.Has(Layers.Street | Layers.House)
            || roles.Cost + prominence.BestOfStreets > _shortlist.Bar)
        {
            return;
        }

        _rater.Begin(roles, prominence, scope);
        var (word, work) = Rarest(roles.Words);
        if (WorkOfPostcodes(roles) < work)
        {
            foreach (var city in _postcodeCities)
            {
                RateTown(city);
            }
        }
        else if (work < Vague || !RateProminentCities(roles, prominence, scope, work))
        {
            RateRowsOf(word, mayBeTown: roles.Words.Count > 1);
        }
    }

    private (int Word, long Work) Rarest(TokenSet words)
    {
        var rarest = (Word: 0, Work: long.MaxValue);
        foreach (var word in words)
        {
            var work = _index.StreetForms.WorkOf(_marks.TailsOf(word))
                + (words.Count > 1 ? _index.Towns.WorkOf(_towns.Marks.TailsOf(word)) : 0);
            rarest = work < rarest.Work ? (word, work) : rarest;
        }

        return rarest;
    }

    private long WorkOfPostcodes(Roles roles)
    {
        if (roles.Postcodes.Count is 0 or > MostPostcodesToFollow)
        {
            return long.MaxValue;
        }

        _postcodeCities.Clear();
        long work = 0;
        foreach (var postcode in _index.PostcodesIn(roles.Postcodes))
        {
            foreach (var city in _index.Search.Postcodes.CitiesOf(postcode))
            {
                work += _postcodeCities.Add(city) ? _index.Search.Towns[city].Size : 0;
            }
        }

        return work;
    }

    /// <summary>
    /// Goes from city to city until the next would gain the shortlist little even with the best fit so far. Returns false
    /// if it gives up, because the other way would have been no more work.
    /// </summary>
    private bool RateProminentCities(Roles roles, Prominence prominence, Scope scope, long otherWork)
    {
        var giveUpAt = Math.Min(_work + (otherWork / 2), Budget / 2);
        foreach (var (city, best) in ByProminence(prominence, scope))
        {
            var fit = _rater.BestFit < Prices.Impossible ? _rater.BestFit : roles.Cost + Prices.Unfinished;
            if (fit + best + (prominence.IsByDistance ? NoGainWhenNear : NoGain) > _shortlist.Bar)
            {
                return true;
            }

            if (_work + _index.Search.Towns[city].Size > giveUpAt)
            {
                return false;
            }

            RateTown(city);
        }

        return true;
    }

    private IEnumerable<(int City, float Best)> ByProminence(Prominence prominence, Scope scope)
    {
        var cities = _index.Cities.Where(city => scope.Extent?.Meets(city.Extent) != false)
            .Select(city => (city.City, prominence.BestIn(city.City, city.Extent)));
        return prominence.IsByDistance ? CheapestFirst(new(cities)) : cities;

        static IEnumerable<(int, float)> CheapestFirst(PriorityQueue<int, float> queue)
        {
            while (queue.TryDequeue(out var city, out var best))
            {
                yield return (city, best);
            }
        }
    }

    private void RateRowsOf(int word, bool mayBeTown)
    {
        foreach (var tails in _towns.Marks.TailsOf(word))
        {
            foreach (var town in mayBeTown ? _index.Towns[tails] : [])
            {
                RateTown(town);
            }
        }

        foreach (var tails in _marks.TailsOf(word))
        {
            foreach (var form in _index.StreetForms[tails])
            {
                RateName(form);
            }
        }
    }

    private void RateName(int form)
    {
        if ((_work += CompletionIndex.WorkOfName) < Budget && _marks.WordsIn(form) is var words && _rater.MayBeMeant(words))
        {
            _work += _index.RowsOfForm[form].Length;
            foreach (var row in _index.RowsOfForm[form])
            {
                _rater.Rate(row, form, words);
            }
        }
    }

    private void RateTown(int town)
    {
        var (streets, end) = (_index.Search.Streets, _index.Search.Towns[town].EndRow);
        for (var row = _index.Search.Towns[town].FirstRow; row < end && ++_work < Budget; row++)
        {
            var form = streets.FormOf(row);
            if (_marks.WordsIn(form) is { IsEmpty: false } words)
            {
                _rater.Rate(row, form, words);
            }
        }
    }
}
