using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Text;

namespace Geocode.Engine.Search;

/// <summary>
/// Finds the towns behind a phrase that is no name as a whole: a city with its district, a town near another, or a name
/// with some of its words abbreviated.
/// </summary>
internal sealed class CompoundTowns(
    SearchIndex index, Query query, Phrases phrases, TownFinder towns, WordMatcher words, Effort effort)
{
    private const float KilometresPerNat = 8;
    private const float NoLandmark = 1;

    /// <summary>Up to this distance a town counts as near a city.</summary>
    private const float NearKilometres = 50;

    /// <summary>Up to this distance a city may give its name to the county that a town lies in.</summary>
    private const float CountyKilometres = 35;

    private const float WorstFit = 10;

    private readonly WordList _typed = new(index.Dialect);
    private readonly HashSet<(int Phrase, int Edits)> _done = [];

    public void Clear() => _done.Clear();

    /// <summary>Adds the hits in which the worst part has <paramref name="edits"/>, zero or one.</summary>
    public void Add(Phrase phrase, int edits)
    {
        if (phrase.Tokens.Count < 2 || NamesATownInFull(phrase, edits) || !_done.Add((phrase.Id, edits)))
        {
            return;
        }

        int first = phrase.Tokens.First, end = phrase.Tokens.End;
        for (var split = first + 1; split < end && !effort.IsSpent; split++)
        {
            var left = phrases.Get(first, split)!;
            if (query.EndOfEntry(split, WordKind.Near) is > 0 and var landmark && landmark < end)
            {
                AddNear(phrase, left, phrases.Get(landmark, end)!, edits);
            }

            var afterMarker = query.EndOfEntry(split, WordKind.TownMarker);
            var right = phrases.Get(afterMarker > 0 && afterMarker < end ? afterMarker : split, end)!;
            AddDistricts(phrase, left, right, edits);
            if (edits == 0)
            {
                AddBeforeLarger(phrase, left, right);
                AddAbbreviated(phrase, left);
                AddAbbreviated(phrase, right);
            }
        }
    }

    private static TownHit Joined(TownHit hit, NameFit more, int edits) => hit with { Fit = hit.Fit + more, Edits = (byte)edits };

    private bool NamesATownInFull(Phrase phrase, int edits)
    {
        foreach (ref readonly var hit in towns.Find(phrase))
        {
            if (hit.Edits <= edits && hit.LeastCost <= (hit.Edits * Costs.TypicalEdit) + Costs.Settled)
            {
                return true;
            }
        }

        return false;
    }

    private void AddDistricts(Phrase phrase, Phrase left, Phrase right, int edits)
    {
        foreach (ref var a in towns.Find(left, edits))
        {
            var city = index.Towns[a.Town].City;
            effort.Spend(Effort.Posting, towns.Find(right, edits).Length);
            foreach (ref var b in towns.Find(right, edits))
            {
                var (isLeftCity, isRightCity) = (a.Town == city, b.Town == city);
                if (isLeftCity != isRightCity && Math.Max(a.Edits, b.Edits) == edits
                    && b.Town >= city && b.Town <= city + index.Towns[city].Districts)
                {
                    towns.Price(left, ref a);
                    towns.Price(right, ref b);
                    var district = isLeftCity ? Joined(b, a.Fit, edits) : Joined(a, b.Fit, edits);
                    towns.Add(phrase, district with { Evidence = TownEvidence.NameAndCity });
                }
            }
        }
    }

    private void AddNear(Phrase phrase, Phrase name, Phrase landmarkName, int edits)
    {
        if (!TryChooseLandmark(landmarkName, edits, out var landmark))
        {
            return;
        }

        var centre = index.Towns[landmark.Town].Position;
        var nearest = double.MaxValue;
        foreach (ref var hit in towns.Find(name, edits))
        {
            nearest = hit.Edits <= edits ? Math.Min(nearest, centre.KilometresTo(index.Towns[hit.Town].Position)) : nearest;
        }

        foreach (ref var hit in towns.Find(name, edits))
        {
            var detour = centre.KilometresTo(index.Towns[hit.Town].Position) - Math.Min(nearest, NearKilometres);
            var cost = (float)detour / KilometresPerNat;
            if (cost < WorstFit && Math.Max(hit.Edits, landmark.Edits) == edits)
            {
                towns.Price(name, ref hit);
                cost += index.Landmarks.IsLandmarkOf(index.Towns[landmark.Town].City, hit.Town) ? 0 : NoLandmark;
                towns.Add(phrase, Joined(hit, landmark.Fit with { Cost = landmark.Fit.Cost + cost }, edits));
            }
        }
    }

    // A town is a path from small to large, even where the reference does not know the counties: "Ettlingen, Karlsruhe".
    private void AddBeforeLarger(Phrase phrase, Phrase name, Phrase larger)
    {
        if (!name.IsTownName || !larger.IsTownName || query.Tokens[larger.Tokens.First].Before == Separator.Hyphen
            || !TryChooseLandmark(larger, edits: 0, out var landmark) || landmark.Fit.Cost > Costs.Settled)
        {
            return;
        }

        ref readonly var centre = ref index.Towns[landmark.Town];
        foreach (ref var hit in towns.Find(name))
        {
            ref readonly var town = ref index.Towns[hit.Town];
            if (hit.Edits == 0 && town.City != centre.City && index.Towns.IsCity(landmark.Town) && town.Size < centre.Size
                && town.Position.KilometresTo(centre.Position) <= CountyKilometres && towns.Price(name, ref hit) <= Costs.Settled)
            {
                towns.Add(phrase, Joined(hit, new(NoLandmark, Differences.None), edits: 0));
            }
        }
    }

    // People name a landmark because it is well known, so of several namesakes the largest is meant.
    private bool TryChooseLandmark(Phrase name, int edits, out TownHit landmark)
    {
        landmark = default;
        var best = Costs.Impossible;
        foreach (ref var hit in towns.Find(name, edits))
        {
            if (hit.Edits > edits)
            {
                continue;
            }

            var cost = towns.Price(name, ref hit) - Nats.OfOneIn(1 + index.Towns[hit.Town].Size);
            if (cost < best)
            {
                (landmark, best) = (hit, cost);
            }
        }

        return best < Costs.Impossible;
    }

    private void AddAbbreviated(Phrase phrase, Phrase part)
    {
        var names = index.TownNames;
        _typed.Load(phrase.Variants[^1].Form, Splitting.None);
        foreach (ref readonly var hit in towns.Find(part))
        {
            if (hit.Edits > 0 || hit.Evidence != TownEvidence.Name || names[hit.Name] is not { IsShortForm: true } name)
            {
                continue;
            }

            effort.Spend(Effort.WordByWord);
            if (words.Fit(_typed, names.Forms[name.FullForm], isTown: true) is { Cost: < WorstFit } fit)
            {
                var district = index.Towns.IsCity(hit.Town) ? 0 : Costs.District;
                towns.Add(phrase, hit with { Fit = fit with { Cost = fit.Cost + district }, IsPriced = true });
            }
        }
    }
}
