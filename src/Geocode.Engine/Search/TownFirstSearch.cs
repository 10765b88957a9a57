using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>
/// Compares the street phrase with every street of a town, as one string and with no limit of two edits. A town's
/// signatures lie side by side, so all but a few of its streets cost a fraction of a nanosecond.
/// </summary>
internal sealed class TownFirstSearch(SearchIndex index, TownFinder towns, Matches matches)
{
    private const int Block = 512;

    private readonly int[] _passed = new int[Block];

    /// <summary>Adds the streets of the hit's town, and of its periphery, that need a number of edits in a range.</summary>
    public void Add(in Reading reading, ref TownHit hit, int leastEdits, int mostEdits)
    {
        if (index.Uses(Techniques.FilterByEditDistance) && Radius.OfBudget(matches.Budget(reading, hit)) < leastEdits)
        {
            return;
        }

        ref readonly var town = ref index.Towns[hit.Town];
        var edits = (leastEdits, mostEdits);
        Scan(reading, ref hit, town.FirstRow, town.EndRow, edits, surcharge: 0);
        if (town.City != hit.Town && Radius.OfBudget(Budget(reading, hit) - Costs.OutsideDistrict) >= leastEdits)
        {
            ref readonly var city = ref index.Towns[town.City];
            var periphery = matches.Periphery(hit);
            Scan(reading, ref hit, city.FirstRow, town.FirstRow, edits, periphery);
            Scan(reading, ref hit, town.EndRow, city.EndRow, edits, periphery);
        }
    }

    private float Budget(in Reading reading, in TownHit hit) =>
        matches.Budget(reading, hit) + (index.Uses(Techniques.FilterByEditDistance) ? 0 : hit.LeastCost);

    private void Scan(in Reading reading, ref TownHit hit, int firstRow, int endRow, (int Least, int Most) edits, float surcharge)
    {
        foreach (var variant in reading.Street!.Variants)
        {
            var most = Math.Min(edits.Most, Radius.Of(variant));
            for (var start = firstRow; start < endRow; start += Block)
            {
                var radius = Math.Min(most, Radius.OfBudget(Budget(reading, hit) - surcharge));
                if (radius < edits.Least)
                {
                    break;
                }

                var signatures = index.Streets.Signatures(start, Math.Min(endRow, start + Block));
                var slack = index.Uses(Techniques.FilterBySignature) ? radius : EditPattern.MaxLength;
                foreach (var position in _passed.AsSpan(0, Signature.Filter(signatures, variant.Signature, slack, _passed)))
                {
                    var form = index.Streets[start + position].Form;
                    var distance = variant.Pattern.DistanceTo(index.StreetForms.Keys[index.StreetForms.KeyOf(form)]);
                    if (distance >= edits.Least && distance <= radius)
                    {
                        Price(reading, ref hit, variant, start + position, surcharge);
                    }
                }
            }
        }
    }

    private void Price(in Reading reading, ref TownHit hit, Variant variant, int row, float surcharge)
    {
        towns.Price(reading.Town, ref hit);
        var cost = index.Spelling.Between(variant.Form, index.StreetForms[index.Streets[row].Form]);
        if (cost + surcharge <= matches.Budget(reading, hit))
        {
            matches.Add(reading, hit, row, NameFit.OfSpelling(cost));
        }
    }
}
