namespace Geocode.Engine.Lookups.Completion;

/// <summary>A street or a town that the text may become.</summary>
/// <param name="Identity">The same for all pieces of one street, and for one town however it was found.</param>
/// <param name="Cost">All costs together.</param>
/// <param name="Roles">How the text was read.</param>
/// <param name="Piece">The street's piece, or -1 for a town.</param>
/// <param name="Town">The town.</param>
/// <param name="Postcode">For a town that was found by a postcode, that postcode; otherwise -1.</param>
/// <param name="StreetFit">How the street's words fit.</param>
/// <param name="TownFit">How the town's words fit; null if none was typed.</param>
internal readonly record struct Offer(
    int Identity, float Cost, Roles Roles, int Piece, int Town, int Postcode, Fit StreetFit, Fit? TownFit)
{
    public float TextCost => Roles.Cost + StreetFit.Cost + (TownFit?.Cost ?? 0);

    public bool IsBefore(in Offer other) => (Cost, Identity, Piece).CompareTo((other.Cost, other.Identity, other.Piece)) < 0;
}

/// <summary>The cheapest offers so far, in order, each street and town once. Reusable.</summary>
internal sealed class Shortlist
{
    private int _capacity;

    public List<Offer> Offers { get; } = [];

    /// <summary>An offer that costs more cannot get on the list.</summary>
    public float Bar { get; private set; }

    public void Reset(int capacity)
    {
        (_capacity, Bar) = (capacity, float.MaxValue);
        Offers.Clear();
    }

    public void Add(in Offer offer)
    {
        if (offer.Cost > Bar)
        {
            return;
        }

        var rank = 0;
        for (; rank < Offers.Count && !offer.IsBefore(Offers[rank]); rank++)
        {
            if (Offers[rank].Identity == offer.Identity)
            {
                return;
            }
        }

        Offers.Insert(rank, offer);
        Bar = Offers[0].Cost + Prices.Hopeless;
        for (var i = rank + 1; i < Offers.Count; i++)
        {
            if (Offers[i].Identity == offer.Identity || Offers[i].Cost > Bar)
            {
                Offers.RemoveAt(i--);
            }
        }

        if (Offers.Count > _capacity)
        {
            Offers.RemoveAt(_capacity);
        }

        Bar = Offers.Count == _capacity ? Offers[^1].Cost : Bar;
    }
}
