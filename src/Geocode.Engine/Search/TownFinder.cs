using System.Runtime.InteropServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>Finds the towns that a phrase may name, nearer spellings first, and prices them only when asked to.</summary>
internal sealed class TownFinder(SearchIndex index, Effort effort)
{
    public const int MaxEdits = 3;

    private readonly PerPhrase<TownHit> _hits = new();
    private readonly Lookup _lookup = new();
    private readonly List<TownHit> _implied = [];

    public void Clear() => _hits.Clear();

    /// <summary>The edits within which the phrase has been looked up.</summary>
    public int Reach(Phrase phrase) => _hits[phrase].Edits;

    /// <summary>All hits so far, after a lookup within <paramref name="edits"/>. A later lookup outdates the span.</summary>
    public Span<TownHit> Find(Phrase phrase, int edits = 0)
    {
        var hits = _hits[phrase];
        if (hits.Edits < edits)
        {
            for (byte variant = 0; variant < phrase.Variants.Length; variant++)
            {
                LookUp(phrase.Variants[variant], variant, hits, edits);
            }

            hits.Edits = edits;
        }

        return CollectionsMarshal.AsSpan(hits.Items);
    }

    /// <summary>The same for a reading. Without a town phrase, these are the cities that the rest of it implies.</summary>
    public Span<TownHit> Find(in Reading reading, int edits = 0)
    {
        if (reading.Town is not null)
        {
            return Find(reading.Town, edits);
        }

        _implied.Clear();
        ReadOnlySpan<int> cities = reading.Postcode is { Id: >= 0 } postcode ? postcode.Cities
            : index.OnlyCity < 0 ? []
            : [index.OnlyCity];
        foreach (var city in cities)
        {
            _implied.Add(TownHit.Unnamed(city, TownEvidence.Implied));
        }

        return CollectionsMarshal.AsSpan(_implied);
    }

    public void Add(Phrase phrase, in TownHit hit) => _hits[phrase].Items.Add(hit);

    public float Price(Phrase? phrase, ref TownHit hit)
    {
        if (!hit.IsPriced)
        {
            var names = index.TownNames;
            var typed = phrase!.Variants[hit.Variant].Form;
            hit.Fit += NameFit.OfSpelling(index.Spelling.Between(typed, names.Forms[names[hit.Name].Form]));
            hit.IsPriced = true;
            effort.Spend(hit.Edits == 0 ? 0 : Effort.Spelling);
        }

        return hit.Fit.Cost;
    }

    /// <summary>Compares a phrase with the names of one town, without the dictionary and its limit on edits.</summary>
    public bool TryCompare(Phrase phrase, int town, int mostEdits, out TownHit best)
    {
        best = TownHit.Unnamed(town, TownEvidence.Name, Costs.Impossible);
        var names = index.TownNames;
        for (var name = names.FirstOf(town); name < names.FirstOf(town + 1); name++)
        {
            for (byte i = 0; i < phrase.Variants.Length; i++)
            {
                var variant = phrase.Variants[i];
                var allowed = Math.Min(mostEdits, Radius.Of(variant));
                if (!Signature.Allows(variant.Signature, names.SignatureOf(name), allowed))
                {
                    continue;
                }

                var edits = variant.Pattern.DistanceTo(names.Forms.Keys[names.Forms.KeyOf(names[name].Form)]);
                if (edits <= allowed)
                {
                    var hit = HitOn(name, edits, i);
                    best = Price(phrase, ref hit) < best.Fit.Cost ? hit : best;
                }
            }
        }

        return best.Name >= 0;
    }

    private void LookUp(Variant variant, byte number, Findings<TownHit> hits, int edits)
    {
        if (hits.Edits < 0)
        {
            AddNames(hits.Items, variant.TownKey, 0, number);
        }

        edits = Math.Min(edits, Radius.Of(variant));
        if (edits > Math.Max(0, hits.Edits) && !effort.IsSpent)
        {
            var terms = index.TownNames.Dictionary.Find(variant.Key, variant.Pattern, edits, _lookup);
            effort.Spend(_lookup);
            foreach (var term in terms)
            {
                index.TownNames.Prefetch(index.TownNames.WithKey(term.Term)[0]);
            }

            foreach (var term in terms)
            {
                if (term.Edits > Math.Max(0, hits.Edits))
                {
                    AddNames(hits.Items, term.Term, term.Edits, number);
                }
            }
        }
    }

    private void AddNames(List<TownHit> hits, int key, int edits, byte variant)
    {
        foreach (var name in index.TownNames.WithKey(key))
        {
            effort.Spend(Effort.Town);
            hits.Add(HitOn(name, edits, variant));
        }
    }

    private TownHit HitOn(int name, int edits, byte variant)
    {
        ref readonly var entry = ref index.TownNames[name];
        index.Towns.Prefetch(entry.Town);
        var fit = new NameFit(entry.Cost, entry.Cost > Costs.Settled ? Differences.Shortened : Differences.None);
        return new() { Town = entry.Town, Name = name, Fit = fit, Edits = (byte)edits, Variant = variant };
    }
}
