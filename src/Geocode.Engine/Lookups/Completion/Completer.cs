using Geocode.Contracts;
using Geocode.Engine.Lookups.Prefixes;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>Completes one text at a time, and holds the scratch space for it.</summary>
internal sealed class Completer
{
    /// <summary>A caller who wants fewer gets the first of these, so that order and shares do not hang on the limit.</summary>
    private const int ShortestList = 10;

    private readonly CompletionIndex _index;
    private readonly TypedText _text;
    private readonly RoleFinder _roles;
    private readonly Shortlist _shortlist = new();
    private readonly TownCompleter _towns;
    private readonly StreetCompleter _streets;
    private readonly OfferWriter _writer;

    public Completer(CompletionIndex index)
    {
        (_index, _text) = (index, new(index.Search.Dialect.Vocabulary));
        (_roles, _towns, _writer) = (new(index, _text), new(index, _text, _shortlist), new(index.Search, _text));
        _streets = new(index, _text, _towns, _shortlist);
    }

    public List<Candidate> Complete(string text, Position? near, int limit, Scope scope)
    {
        if (!_text.Load(text))
        {
            return [];
        }

        var (ways, prominence, wanted) = (_roles.Find(), new Prominence(_index, near), Math.Max(limit, ShortestList));
        var offers = _shortlist.Offers;
        _shortlist.Reset(wanted);
        _streets.Reset();
        Search(ways, typos: 0, prominence, scope);

        // No typo is suspected in a text that spells something out, or that begins enough names as it is.
        if (offers.Count == 0 || (offers.Count < wanted && offers[0].TextCost >= Prices.Unfinished))
        {
            Search(ways, typos: 1, prominence, scope);
        }

        if (offers.Count == 0)
        {
            Search(_roles.WithOneUnused(ways), typos: 1, prominence, scope);
            Search(ways, PrefixPattern.MostEdits, prominence, scope);
        }

        return _writer.Write(offers, limit, scope);
    }

    private void Search(List<Roles> ways, int typos, Prominence prominence, Scope scope)
    {
        _text.Forgive(typos);
        _towns.Mark();
        _streets.Mark();
        foreach (var roles in ways)
        {
            _towns.Offer(roles, prominence, scope);
            _streets.Offer(roles, prominence, scope);
        }
    }
}
