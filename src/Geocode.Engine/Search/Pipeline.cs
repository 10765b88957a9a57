using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>
/// Searches all readings of a query in stages, the cheap and likely ones first. Each stage looks only as far as the
/// best match and the best rival so far leave worth looking.
/// </summary>
internal sealed class Pipeline
{
    /// <summary>The first look inside a town goes this far. A wider one waits until the rivals have bounded it.</summary>
    private const int NearEdits = 2;

    private readonly SearchIndex _index;
    private readonly CompoundTowns _compounds;
    private readonly NameFirstSearch _byName;
    private readonly TownFirstSearch _byTown;
    private readonly WordSearch _byWord;

    public Pipeline(SearchIndex index)
    {
        _index = index;
        Query = new(index.Dialect.Vocabulary);
        var phrases = new Phrases(index, Query);
        var words = new WordMatcher(index.Dialect, index.Spelling);
        Finder = new(index, Query, phrases);
        Towns = new(index);
        Streets = new(index);
        Matches = new(index);
        Rivals = new(index, Towns, Streets, Matches);
        _compounds = new(index, Query, phrases, Towns, words);
        _byName = new(index, Towns, Streets, Matches);
        _byTown = new(index, Towns, Matches);
        _byWord = new(index, Towns, Streets, words, Matches);
    }

    public Query Query { get; }

    public ReadingFinder Finder { get; }

    public TownFinder Towns { get; }

    public StreetFinder Streets { get; }

    public Matches Matches { get; }

    public Rivals Rivals { get; }

    /// <summary>The best explanation by which the address is not in the reference.</summary>
    public Rival Rival { get; private set; }

    private ReadOnlySpan<Reading> Readings => Finder.Readings;

    /// <summary>Searches the loaded <see cref="Query"/>.</summary>
    public void Run()
    {
        Clear();
        Finder.FindPlain();
        FindExactNames();
        if (Matches.Best > Costs.Settled)
        {
            Matches.Clear();
            Finder.FindAll();
            FindMisspelledNames();
        }

        Rival = Rivals.Weigh(Readings, isFinal: true);
    }

    private void Clear()
    {
        Towns.Clear();
        Streets.Clear();
        Matches.Clear();
        _compounds.Clear();
        _byName.Clear();
        _byWord.Clear();
    }

    private void FindMisspelledNames()
    {
        AddCompoundTowns(edits: 0);
        FindExactNames();
        FindByPostcode();
        Tighten();
        LookInsideTowns(townEdits: 0, 1, NearEdits);
        FindTowns(edits: 1);
        AddCompoundTowns(edits: 1);
        LookInsideTowns(townEdits: 1, 0, NearEdits);
        FindRivalStreets();
        Tighten();
        FindByWords();
        LookInsideTowns(townEdits: 0, NearEdits + 1, Radius.Most);
        LookInsideTowns(townEdits: 1, NearEdits + 1, Radius.Most);
        FindByRareStreets();
        FindTowns(TownFinder.MaxEdits);
        Tighten();
        for (var edits = 2; edits <= TownFinder.MaxEdits; edits++)
        {
            LookInsideTowns(edits, 0, Radius.Most);
        }
    }

    private void Tighten() =>
        Matches.Rival = _index.Uses(Techniques.WeighRivals) ? Rivals.Weigh(Readings, isFinal: false).Cost : Costs.Impossible;

    private bool IsAnywhere(in Reading reading) => reading.Town is null && Towns.Find(reading).IsEmpty;

    /// <summary>What is left of the bound for the town, once the street has had the least that it needs.</summary>
    private float TownBudget(in Reading reading) => Matches.Bound - reading.Cost - reading.Street switch
    {
        null => -_index.LogSize / 2,
        { IsStreetName: true } => 0,
        _ => Costs.TypicalEdit,
    };

    private void FindExactNames()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Street is not { IsStreetName: true })
            {
                continue;
            }

            if (IsAnywhere(reading))
            {
                _byName.AddAnywhere(reading, edits: 0);
            }

            foreach (ref var hit in Towns.Find(reading))
            {
                _byName.AddExact(reading, ref hit);
            }
        }
    }

    private void AddCompoundTowns(int edits)
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Town is not null && Radius.OfBudget(TownBudget(reading)) >= edits)
            {
                _compounds.Add(reading.Town, edits);
            }
        }
    }

    /// <summary>The cities of a postcode are candidates whatever the town phrase says.</summary>
    private void FindByPostcode()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading is not { Street: not null, Town: { } town, Postcode: { } postcode } || TownBudget(reading) < Costs.TypicalEdit)
            {
                continue;
            }

            foreach (var city in postcode.Cities)
            {
                if (!Towns.TryCompare(town, city, Radius.Most, out var hit) || hit.Fit.Cost > Costs.TownOverruled)
                {
                    hit = town.IsTownName ? TownHit.Unnamed(city, TownEvidence.Overruling, Costs.TownOverruled) : hit;
                }

                if (hit.Fit.Cost is > Costs.Settled and < Costs.Impossible)
                {
                    _byTown.Add(reading, ref hit, 0, NearEdits);
                }
            }
        }
    }

    private void FindTowns(int edits)
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Town is not null && !reading.IsHamlet)
            {
                Towns.Find(reading.Town, Math.Clamp(Radius.OfBudget(TownBudget(reading)), 0, edits));
            }
        }
    }

    private void LookInsideTowns(int townEdits, int leastEdits, int mostEdits)
    {
        if (leastEdits > NearEdits && !_index.Uses(Techniques.SearchInsideTowns))
        {
            return;
        }

        mostEdits = _index.Uses(Techniques.SearchInsideTowns) ? mostEdits : NearEdits;
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Street is not null && Radius.OfBudget(Matches.Bound - reading.Cost) >= townEdits + leastEdits)
            {
                foreach (ref var hit in Towns.Find(reading))
                {
                    if (hit.Edits == townEdits)
                    {
                        _byTown.Add(reading, ref hit, leastEdits, mostEdits);
                    }
                }
            }
        }
    }

    private void FindRivalStreets()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Street is not { IsStreetName: false } || reading.IsHamlet)
            {
                continue;
            }

            if (IsAnywhere(reading))
            {
                _byName.AddAnywhere(reading, Math.Clamp(Radius.OfBudget(Matches.Bound - reading.Cost), 0, NearEdits));
                continue;
            }

            // A rival matters only if it comes close to the best match, with the best town and the least price of a pair.
            var town = 2 * Costs.TypicalEdit;
            foreach (ref readonly var hit in Towns.Find(reading))
            {
                town = MathF.Min(town, hit.LeastCost);
            }

            var budget = MathF.Min(Matches.Best + Costs.Offer, Matches.Bound) - reading.Cost - town - Costs.LeastMissingPair;
            Streets.Find(reading.Street, Math.Max(0, Radius.OfBudget(budget)));
        }
    }

    private void FindByWords()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Street is not null)
            {
                _byWord.Add(reading, Towns.Find(reading));
            }
        }
    }

    private void FindByRareStreets()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading is { Street: not null, Town: not null } && _index.Uses(Techniques.SearchByRareStreet))
            {
                _byName.AddByRareStreet(reading);
            }
        }
    }
}
