using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>Knows which typed words fit which towns, and offers the towns that the whole text fits. Reusable.</summary>
internal sealed class TownCompleter
{
    private readonly CompletionIndex _index;
    private readonly TypedText _text;
    private readonly Shortlist _shortlist;
    private readonly NameFitter _fitter;
    private readonly ushort[] _wordsOfTown;

    public TownCompleter(CompletionIndex index, TypedText text, Shortlist shortlist)
    {
        (_index, _text, _shortlist, Marks) = (index, text, shortlist, new(index.TownTails));
        _fitter = new(text, Marks);
        _wordsOfTown = new ushort[index.Facts.Length];
    }

    public TailMarks Marks { get; }

    /// <summary>The words that fit any town.</summary>
    public TokenSet Words { get; private set; }

    public void Mark()
    {
        Marks.Mark(_text);
        Array.Clear(_wordsOfTown);
        Words = default;
        for (var word = 0; word < _text.Count; word++)
        {
            foreach (var tails in Marks.TailsOf(word))
            {
                Words |= TokenSet.Of(word);
                foreach (var town in _index.Towns[tails])
                {
                    _wordsOfTown[town] |= (ushort)(1 << word);
                }
            }
        }
    }

    /// <summary>The words that fit a town or its city.</summary>
    public TokenSet WordsIn(int town) => new((ulong)(_wordsOfTown[town] | _wordsOfTown[_index.Facts[town].City]));

    /// <summary>Shares out the words between a town and its city. A word that fits both may go to either.</summary>
    public Fit FitOf(int town, TokenSet words, bool mustNameTown = false)
    {
        var city = _index.Facts[town].City;
        if (city == town)
        {
            return FitOfNames(town, words);
        }

        Fit With(TokenSet own) =>
            own.IsEmpty && mustNameTown ? Fit.Impossible : FitOfNames(town, own) + FitOfNames(city, words - own);
        var (most, least) = (words & new TokenSet(_wordsOfTown[town]), words - new TokenSet(_wordsOfTown[city]));
        return most == least ? With(most) : With(most).Or(With(least));
    }

    public void Offer(Roles roles, Prominence prominence, Scope scope)
    {
        if (!roles.Number.IsNone || !scope.Has(Layers.Town) || !(roles.Words - Words).IsEmpty)
        {
            return;
        }

        foreach (var postcode in _index.PostcodesIn(roles.Postcodes))
        {
            foreach (var city in _index.Search.Postcodes.CitiesOf(postcode))
            {
                for (var town = city; town <= city + (roles.Words.IsEmpty ? 0 : _index.Search.Towns[city].Districts); town++)
                {
                    Offer(town, postcode, roles, prominence, scope);
                }
            }
        }

        // A district's own name may be any of the words, so no one word leads to all the towns.
        foreach (var word in roles.HasPostcode ? default : roles.Words)
        {
            foreach (var tails in Marks.TailsOf(word))
            {
                foreach (var town in _index.Towns[tails])
                {
                    Offer(town, -1, roles, prominence, scope);
                }
            }
        }
    }

    private void Offer(int town, int postcode, Roles roles, Prominence prominence, Scope scope)
    {
        if ((roles.Words - WordsIn(town)).IsEmpty && roles.Cost + prominence.OfTown(town) is var cost && cost <= _shortlist.Bar
            && scope.Has(_index.Facts[town].City == town ? Layers.City : Layers.District)
            && scope.Contains(_index.Search.Towns[town].Position))
        {
            Fit? fit = roles.Words.IsEmpty ? null : FitOf(town, roles.Words, mustNameTown: true);
            _shortlist.Add(new(~town, cost + (fit?.Cost ?? 0), roles, -1, town, postcode, default, fit));
        }
    }

    private Fit FitOfNames(int town, TokenSet words)
    {
        var best = words.IsEmpty ? default : Fit.Impossible;
        var forms = words.IsEmpty ? [] : _index.FormsOfTown[town];
        for (var i = 0; i < forms.Length; i++)
        {
            best = best.Or(_fitter.FitOf(forms[i], words) + new Fit(i == 0 ? 0 : Prices.OtherName, 0));
        }

        return best;
    }
}
