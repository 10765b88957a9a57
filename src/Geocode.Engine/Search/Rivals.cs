using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>An explanation of an address by which it names no street of the reference.</summary>
/// <param name="Cost">Comparable with the cost of a match.</param>
/// <param name="Reading">How the address is read.</param>
/// <param name="KnowsStreet">The street is one that other towns have, and not a new name.</param>
/// <param name="Town">The town, if it is one of the reference; otherwise -1.</param>
internal readonly record struct Rival(float Cost, Reading Reading, bool KnowsStreet, int Town)
{
    public bool KnowsTown => Town >= 0;
}

/// <summary>
/// Asks how well an address is explained if it is not in the reference: as a street of other towns or a new one, in a
/// known town or a new one. A match must pick one street among all, which its cost leaves out; so a rival pays for
/// picking its street and its town, and is credited with that one pick.
/// </summary>
internal sealed class Rivals(SearchIndex index, AreaMentions areas, TownFinder towns, StreetFinder streets, Matches matches)
{
    /// <summary>While the search runs, a rival may yet turn out to be a match, and must not cut off the seconds to it.</summary>
    private const float LeastWhileSearching = Costs.Margin + Costs.Settled;

    /// <summary>A town that fits this little worse than the rival's is as good.</summary>
    private const float SameTown = 1.5f;

    private const int MuchLarger = 3;

    private const int MostPricedNames = 8;

    public Rival Weigh(ReadOnlySpan<Reading> readings, bool isFinal)
    {
        var best = new Rival(Costs.Impossible, default, false, -1);
        foreach (ref readonly var reading in readings)
        {
            if (!reading.IsHamlet && reading.Cost - index.LogSize < best.Cost)
            {
                Weigh(reading, isFinal, ref best);
            }
        }

        return best;
    }

    /// <summary>The cost of a priced hit as the town of an address whose street is unknown.</summary>
    public float CostOf(in Reading reading, in TownHit hit) => FitOf(reading, hit) - LogSizeOf(reading, hit);

    private static void Keep(ref Rival best, float cost, in Reading reading, bool knowsStreet, int town)
    {
        if (cost < best.Cost)
        {
            best = new(cost, reading, knowsStreet, town);
        }
    }

    private void Weigh(in Reading reading, bool isFinal, ref Rival best)
    {
        var (town, townFit, townSize) = BestTown(reading);
        var knownTown = townFit - townSize;
        var newTown = NewTown(reading);
        if (reading.Street is null || !reading.Street.IsStreetName)
        {
            var street = reading.Street is null ? 0 : reading.Street.AsNewStreet + Costs.NewStreet;
            Keep(ref best, street + MathF.Min(knownTown, newTown), reading, knowsStreet: false, knownTown < newTown ? town : -1);
        }

        if (reading.Street is null || (reading.Town is null && townFit >= Costs.Impossible))
        {
            return;
        }

        var names = streets.Find(reading.Street);
        foreach (ref var name in names[..Math.Min(names.Length, MostPricedNames)])
        {
            var pick = index.LogSize - Nats.OfOneIn(index.RowsOf(name.Key).Length);
            var least = isFinal ? Costs.LeastMissingPair : LeastWhileSearching;
            var inKnownTown = townFit + MathF.Max(least, pick - townSize + Costs.MissingPair);
            if (isFinal && IsMatched(reading, name.Key, town, townFit))
            {
                inKnownTown = Costs.Impossible;
            }

            var cost = MathF.Min(inKnownTown, pick + newTown);
            if (cost + (name.Edits * Costs.TypicalEdit) < best.Cost)
            {
                cost += streets.Price(reading.Street, ref name);
                Keep(ref best, cost, reading, knowsStreet: true, inKnownTown < pick + newTown ? town : -1);
            }
        }
    }

    /// <summary>
    /// Whether a town as good as the rival's does have the street, so that the pair is not missing at all. A much smaller
    /// namesake is not as good: who writes a city's name seldom means the village.
    /// </summary>
    private bool IsMatched(in Reading reading, int key, int town, float townFit)
    {
        foreach (ref readonly var match in matches.All)
        {
            var isSameStreet = match.Reading.Street == reading.Street && match.Street.IsExact;
            var isAsGood = match.CostOfTown - (match.IsPinned ? Costs.OutsideDistrict : 0) <= townFit + SameTown;
            if (isAsGood && (isSameStreet || index.KeyOfRow(match.Row) == key) && CanStandFor(match.Town.Town, town))
            {
                return true;
            }
        }

        return false;
    }

    private bool CanStandFor(int found, int town) =>
        index.Towns[found].City == index.Towns[town].City || MuchLarger * index.Towns[found].Size >= index.Towns[town].Size;

    private float NewTown(in Reading reading)
    {
        var postcode = reading.Postcode is null || index.Postcodes.Count == 0 ? 0 : Costs.PostcodeOfNewTown;
        return reading.Cost + postcode - index.LogSize + reading.Town switch
        {
            null => (reading.Postcode is null ? index.OnlyCity : reading.Postcode.Id) >= 0 ? Costs.Impossible : 0,
            { IsTownName: true } => Costs.Impossible,
            var town => town.AsNewTown + (town.Tokens.Count * Costs.NewTown),
        };
    }

    private (int Town, float Fit, float LogSize) BestTown(in Reading reading)
    {
        (int Town, float Fit, float LogSize) best = (0, Costs.Impossible, 0);
        foreach (ref var hit in towns.Find(reading))
        {
            var least = reading.Cost + hit.LeastCost;
            if (least - index.LogSize < best.Fit - best.LogSize
                && LogSizeOf(reading, hit) is var size && least - size < best.Fit - best.LogSize)
            {
                towns.Price(reading.Town, ref hit);
                best = FitOf(reading, hit) is var fit && fit - size < best.Fit - best.LogSize ? (hit.Town, fit, size) : best;
            }
        }

        return best;
    }

    private float FitOf(in Reading reading, in TownHit hit) =>
        reading.Cost + hit.Fit.Cost + (reading.Postcode?.CostIn(index.Towns[hit.Town].City) ?? 0)
        + areas.CostIn(reading.Areas, hit.Town);

    // With a postcode, the town counts only as large as the average one of its postcodes.
    private float LogSizeOf(in Reading reading, in TownHit hit)
    {
        ref readonly var town = ref index.Towns[hit.Town];
        return Nats.OfOneIn(1 + town.Size) - (reading.Postcode is null ? 0 : Nats.OfOneIn(town.Postcodes));
    }
}
