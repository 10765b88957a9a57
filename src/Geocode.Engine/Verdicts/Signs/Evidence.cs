using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>What is known about the best match of a search. All signs read it, so each fact is worked out once.</summary>
internal sealed class Evidence(SearchIndex index, Pipeline search)
{
    private const int MostRowsCounted = 256;

    /// <summary>The share of cities that is assumed to have a street where the reference has too few cities to tell.</summary>
    private const float UsualShare = 0.02f;

    private const float NextToNever = 9;

    private Match _match;

    public SearchIndex Index => index;

    public Pipeline Search => search;

    public Query Query => search.Query;

    public ref readonly Match Match => ref _match;

    public ref readonly Reading Reading => ref _match.Reading;

    /// <summary>By how many nats the match beats the rival.</summary>
    public float Lead { get; private set; }

    public float Rating { get; private set; }

    public int City => index.Towns[_match.Town.Town].City;

    /// <summary>The unused tokens that no language file explains.</summary>
    public TokenSet Unexplained { get; private set; }

    public TokenSet UnexplainedWords => Unexplained - Query.Numbers;

    /// <summary>The street as typed beside the street as stored, word by word.</summary>
    public NameComparison Street { get; } = new(index);

    public bool HasTypos => (_match.Street + _match.Town.Fit).Has(Differences.Spelling);

    public bool HasPostcodeOfCity => Reading.Postcode?.Cities.Contains(City) == true;

    /// <summary>The postcode that the match has, or else that most of its city has; -1 if there is none.</summary>
    public int Postcode => index.Streets[_match.Row].Postcode is >= 0 and var own ? own : index.Towns[City].MainPostcode;

    /// <summary>The typed postcode, if the reference can tell that it is none of the city's.</summary>
    public TypedPostcode? OtherPostcode =>
        Reading.Postcode is { IsFiller: false } typed && Postcode >= 0 && !HasPostcodeOfCity ? typed : null;

    /// <summary>How likely another city has a street of this name, in nats above next to never.</summary>
    public float Commonness
    {
        get
        {
            var rows = index.RowsOf(index.KeyOfRow(_match.Piece));
            var (cities, last) = (Math.Max(0, rows.Length - MostRowsCounted), -1);
            foreach (var row in rows[..Math.Min(rows.Length, MostRowsCounted)])
            {
                var city = index.Towns[index.Streets[row].Town].City;
                (cities, last) = (cities + (city == last ? 0 : 1), city);
            }

            return MathF.Max(0, NextToNever + MathF.Log((cities - 1 + UsualShare) / index.Towns.Cities));
        }
    }

    public void Load(in Match match, float lead, float rating)
    {
        (_match, Lead, Rating) = (match, lead, rating);
        var clutter = search.Finder.Clutter;
        var unused = Reading.Unused - Reading.Choice.BareUnit;
        Unexplained = unused - clutter.Labels - clutter.Known - clutter.Addressee - clutter.MaybeAddressee;
        foreach (var token in Reading.Number.IsEmpty ? default : Unexplained & Query.Numbers)
        {
            // Forms often have the number in the street's field and once more in its own.
            var isRepeated = Query.Tokens.Symbols(token).SequenceEqual(Query.Tokens.Symbols(Reading.Number.First));
            Unexplained -= isRepeated ? TokenSet.Of(token) : default;
        }

        Street.Load(match);
    }

    /// <summary>Whether an unexplained token stands right before a name, with no comma between.</summary>
    public bool HasWordBefore(Phrase? name) =>
        name is not null && Query.Continues(name.Tokens.First) && Unexplained.Has(name.Tokens.First - 1);

    public bool HasWordAfter(Phrase? name) =>
        name is not null && Query.Continues(name.Tokens.End) && Unexplained.Has(name.Tokens.End);

    /// <summary>Whether a phrase is the name of a town: of any, or of one city or its districts.</summary>
    public bool IsWholeTownName(Phrase phrase, int city = -1)
    {
        foreach (ref var hit in search.Towns.Find(phrase))
        {
            if (hit.Edits == 0 && (city < 0 || index.Towns[hit.Town].City == city)
                && search.Towns.Price(phrase, ref hit) <= Costs.Settled)
            {
                return true;
            }
        }

        return false;
    }
}
