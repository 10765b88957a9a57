using Geocode.Contracts;
using Geocode.Engine.Lookups.Prefixes;
using Geocode.Engine.Reference;
using Geocode.Engine.Verdicts;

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
    private readonly Completer? _places;

    public Completer(CompletionIndex index)
    {
        (_index, _text) = (index, new(index.Search.Dialect.Vocabulary));
        (_roles, _towns, _writer) = (new(index, _text), new(index, _text, _shortlist), new(index.Search, _text));
        _streets = new(index, _text, _towns, _shortlist);
        _places = index.Places is null ? null : new(index.Places);
    }

    /// <summary>A place comes before a street or a town only if it fits the text better.</summary>
    public List<Candidate> Complete(string text, Position? near, int limit, Scope scope)
    {
        var streets = CompleteNames(text, near, limit, scope);
        var found =
            scope.Has(Layers.Place) ? _places?.CompleteNames(text, near, limit, scope with { Layers = Layers.Street }) : null;
        if (found is not [_, ..])
        {
            return streets;
        }

        var lead = streets.Count == 0 ? float.MaxValue : _shortlist.Offers[0].TextCost - _places!._shortlist.Offers[0].TextCost;
        if (lead <= -Prices.Typo)
        {
            return streets;
        }

        var share = 1 / (1 + Math.Exp(Prices.Place - lead));
        var places = found.Select(place => WithShare(_index.Search.AsPlace(place), share));
        var others = streets.Select(street => WithShare(street, 1 - share));
        return [.. (lead > Prices.Place ? places.Concat(others) : others.Concat(places)).Take(limit)];
    }

    private static Candidate WithShare(Candidate offer, double share) =>
        offer with { Confidence = Math.Round(offer.Confidence * share, OfferWriter.Digits) };

    private List<Candidate> CompleteNames(string text, Position? near, int limit, Scope scope)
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
