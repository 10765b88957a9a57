using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Text;

namespace Geocode.Engine.Search;

/// <summary>A range of edits in a street's name.</summary>
internal readonly record struct Edits(int Least, int Most)
{
    /// <summary>The first look inside a town. A wider one waits until the rivals have bounded it.</summary>
    public static Edits Near => new(0, ApproximateDictionary.MaxEdits);

    public static Edits Far => new(Near.Most + 1, Radius.Most);

    public static Edits Any => new(0, Radius.Most);
}

/// <summary>
/// Compares the street phrase with every street of a town, as one string and with no limit of two edits. A town's
/// signatures lie side by side, so all but a few of its streets cost a fraction of a nanosecond.
/// </summary>
internal sealed class TownFirstSearch(SearchIndex index, TownFinder towns, StreetFinder streets, Matches matches, Effort effort)
{
    private const int Block = 512;

    private readonly int[] _passed = new int[Block];
    private readonly byte[] _key = new byte[Key.MaxLength];

    /// <summary>Adds the streets of the reading's towns that were found with some number of edits.</summary>
    public void AddInTowns(in Reading reading, int townEdits, Edits edits)
    {
        var needed = LeastBudget(reading, townEdits, edits);
        var hits = Hits(reading, townEdits, needed);
        foreach (ref readonly var hit in hits)
        {
            if (hit.Edits == townEdits && Budget(reading, hit) >= needed)
            {
                index.Streets.PrefetchSignatures(index.Towns[hit.Town].FirstRow, index.Towns[hit.Town].EndRow);
            }
        }

        foreach (ref var hit in hits)
        {
            if (hit.Edits == townEdits && Budget(reading, hit) >= needed)
            {
                AddInTown(reading, ref hit, Narrowed(edits, townEdits));
            }
        }
    }

    public void AddInTown(in Reading reading, ref TownHit hit, Edits edits) =>
        Scan(reading, ref hit, index.Towns[hit.Town].FirstRow, index.Towns[hit.Town].EndRow, edits, surcharge: 0);

    /// <summary>The same for the rest of the city, where such a town is a district.</summary>
    public void AddInPeripheries(in Reading reading, int townEdits, Edits edits)
    {
        var needed = LeastBudget(reading, townEdits, edits);
        foreach (ref var hit in Hits(reading, townEdits, needed + Costs.OutsideDistrict))
        {
            if (hit.Edits == townEdits && Budget(reading, hit) >= needed + Costs.OutsideDistrict && !index.Towns.IsCity(hit.Town)
                && matches.SurchargeOfPeriphery(hit) is var surcharge && Budget(reading, hit) >= needed + surcharge)
            {
                ref readonly var town = ref index.Towns[hit.Town];
                ref readonly var city = ref index.Towns[town.City];
                Scan(reading, ref hit, city.FirstRow, town.FirstRow, Narrowed(edits, townEdits), surcharge);
                Scan(reading, ref hit, town.EndRow, city.EndRow, Narrowed(edits, townEdits), surcharge);
            }
        }
    }

    // An exact street in an exact town has a search of its own.
    private Edits Narrowed(Edits edits, int townEdits) => new(
        Math.Max(edits.Least, townEdits == 0 ? 1 : 0), index.Uses(Techniques.SearchInsideTowns) ? edits.Most : Edits.Near.Most);

    /// <summary>A town has no street nearer than the nearest of all. Past two edits, that one is too often overlooked.</summary>
    private float LeastBudget(in Reading reading, int townEdits, Edits edits)
    {
        if (reading.Street is null)
        {
            return float.MaxValue;
        }

        var least = Narrowed(edits, townEdits).Least;
        var nearestOfAll = Math.Min(Edits.Near.Most, streets.LeastEdits(reading.Street));
        return Costs.TypicalEdit * Math.Max(least, nearestOfAll);
    }

    private Span<TownHit> Hits(in Reading reading, int townEdits, float needed) =>
        matches.Bound - reading.Cost - (townEdits * Costs.TypicalEdit) >= needed ? towns.Find(reading) : [];

    private float Budget(in Reading reading, in TownHit hit) =>
        matches.Budget(reading, hit) + (index.Uses(Techniques.FilterByEditDistance) ? 0 : hit.LeastCost);

    private void Scan(in Reading reading, ref TownHit hit, int firstRow, int endRow, Edits edits, float surcharge)
    {
        foreach (var variant in reading.Street!.Variants)
        {
            for (var start = firstRow; start < endRow && !effort.IsSpent; start += Block)
            {
                var allowed = Math.Min(edits.Most, Radius.Of(variant));
                var radius = Math.Min(allowed, Radius.OfBudget(Budget(reading, hit) - surcharge));
                if (radius < edits.Least)
                {
                    break;
                }

                foreach (var row in Plausible(variant, start, Math.Min(endRow, start + Block), radius))
                {
                    var form = index.StreetForms[index.Streets.FormOf(row)];
                    var distance = variant.Pattern.DistanceTo(Key.Of(form, _key));
                    if (distance >= edits.Least && distance <= radius)
                    {
                        Price(reading, ref hit, index.Spelling.Between(variant.Form, form), row, surcharge);
                    }
                }
            }
        }
    }

    /// <summary>The rows whose signature allows so few edits, with their forms on the way into the cache.</summary>
    private Span<int> Plausible(Variant variant, int firstRow, int endRow, int edits)
    {
        edits = index.Uses(Techniques.FilterBySignature) ? edits : EditPattern.MaxLength;
        var count = Signature.Filter(index.Streets.Signatures, firstRow, endRow, variant.Signature, edits, _passed);
        var rows = _passed.AsSpan(0, count);
        foreach (var row in rows)
        {
            index.StreetForms.PrefetchStart(index.Streets.FormOf(row));
        }

        foreach (var row in rows)
        {
            index.StreetForms.Prefetch(index.Streets.FormOf(row));
        }

        effort.Spend(Effort.Town + (Effort.Signature * (endRow - firstRow)) + (Effort.Distance * rows.Length));
        return rows;
    }

    private void Price(in Reading reading, ref TownHit hit, float cost, int row, float surcharge)
    {
        effort.Spend(Effort.Spelling);
        towns.Price(reading.Town, ref hit);
        if (cost + surcharge <= matches.Budget(reading, hit))
        {
            matches.Add(reading, hit, row, NameFit.OfSpelling(cost));
        }
    }
}
