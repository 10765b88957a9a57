using Geocode.Contracts;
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
    private readonly SearchIndex _index;
    private readonly CompoundTowns _compounds;
    private readonly NameFirstSearch _byName;
    private readonly TownFirstSearch _byTown;
    private readonly WordSearch _byWord;
    private readonly BorderSearch _acrossBorders;

    public Pipeline(SearchIndex index)
    {
        _index = index;
        Query = new(index.Dialect.Vocabulary);
        var phrases = new Phrases(index, Query);
        var words = new WordMatcher(index.Dialect, index.Spelling);
        Finder = new(index, Query, phrases);
        Towns = new(index, Effort);
        Streets = new(index, Effort);
        Matches = new(index, Query, Finder);
        Rivals = new(index, Finder.Areas, Towns, Streets, Matches);
        _compounds = new(index, Query, phrases, Towns, words, Effort);
        _byName = new(index, Towns, Streets, Matches);
        _byTown = new(index, Towns, Streets, Matches, Effort);
        _byWord = new(index, Finder, Towns, Streets, words, Matches, Effort);
        _acrossBorders = new(index, Finder, Towns, Streets, Matches);
    }

    public Query Query { get; }

    public Effort Effort { get; } = new();

    public ReadingFinder Finder { get; }

    public TownFinder Towns { get; }

    public StreetFinder Streets { get; }

    public Matches Matches { get; }

    public Rivals Rivals { get; }

    /// <summary>The best explanation by which the address is not in the reference.</summary>
    public Rival Rival { get; private set; }

    private ReadOnlySpan<Reading> Readings => Finder.Readings;

    /// <summary>Searches an address that <see cref="Query"/> has loaded.</summary>
    public void Run(Address address)
    {
        Clear();
        Finder.FindPlain(address);
        FindExactNames();
        if (Matches.Best > Costs.Settled || !Matches.HasTheHouse)
        {
            Matches.Clear();
            Finder.FindAll();
            FindMisspelledNames();
        }

        Rival = Rivals.Weigh(Readings, isFinal: true);
    }

    private void Clear()
    {
        Effort.Clear();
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
        FindAcrossBorders();
        FindByPostcode();
        Tighten();
        LookInsideTowns(townEdits: 0, Edits.Near, Edits.Near);
        FindNearTowns();
        AddCompoundTowns(edits: 1);
        LookInsideTowns(townEdits: 1, Edits.Near, inPeripheries: null);
        FindRivalStreets();
        Tighten();
        LookInsideTowns(townEdits: 0, Edits.Far, Edits.Far);
        LookInsideTowns(townEdits: 1, Edits.Far, Edits.Any);
        FindByRareStreets();
        FindByWords();
        for (var edits = 2; edits <= TownFinder.MaxEdits; edits++)
        {
            FindFarTowns(edits);
            LookInsideTowns(edits, Edits.Any, Edits.Any);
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

    private void FindAcrossBorders()
    {
        var isFound = Matches.Best <= Costs.Settled && Matches.HasTheHouse;
        foreach (ref readonly var reading in _index.Houses.Count == 0 || isFound ? [] : Readings)
        {
            if (reading is { Street.IsStreetName: true, Town.IsTownName: true, Number.IsEmpty: false, IsHamlet: false }
                && reading.Cost + Costs.NeighbouringTown < Matches.WorstSecond)
            {
                _acrossBorders.Add(reading);
            }
        }
    }

    /// <summary>The cities of a postcode are candidates whatever the town phrase says.</summary>
    private void FindByPostcode()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading is not { Street: not null, Town: { } town, Postcode: { } postcode }
                || TownBudget(reading) < Costs.TypicalEdit)
            {
                continue;
            }

            foreach (var city in postcode.Cities)
            {
                if (!Towns.TryCompare(town, city, Radius.Most, out var hit) || hit.Fit.Cost > Costs.TownOverruled)
                {
                    var isOverruled = town.IsTownName && !postcode.LostItsZeros;
                    hit = isOverruled ? TownHit.Unnamed(city, TownEvidence.Overruling, Costs.TownOverruled) : hit;
                }

                if (hit.Fit.Cost is > Costs.Settled and < Costs.Impossible)
                {
                    _byTown.AddInTown(reading, ref hit, Edits.Near);
                }
            }
        }
    }

    private void FindNearTowns()
    {
        foreach (ref readonly var reading in Readings)
        {
            if (reading.Town is not null && !reading.IsHamlet && TownBudget(reading) >= Costs.TypicalEdit)
            {
                Towns.Find(reading.Town, edits: 1);
            }
        }
    }

    /// <summary>Such a lookup is the dearest step and finds hundreds of towns, so it waits for a good reason.</summary>
    private void FindFarTowns(int edits)
    {
        var isLookedUp = false;
        foreach (ref readonly var reading in Readings)
        {
            if (reading is { Town: not null, IsHamlet: false }
                && Towns.Reach(reading.Town) < edits && NeedsFarTowns(reading, edits))
            {
                Towns.Find(reading.Town, edits);
                isLookedUp = true;
            }
        }

        if (isLookedUp)
        {
            Tighten();
        }
    }

    private bool NeedsFarTowns(in Reading reading, int edits) =>
        Matches.All.IsEmpty && Towns.Find(reading).IsEmpty ? TownBudget(reading) >= edits * Costs.TypicalEdit
        : reading.Street is null ? TownBudget(reading) >= edits * Costs.AverageEdit
        : Matches.Bound - reading.Cost >= (edits + _byName.LeastEditsUntried(reading.Street)) * Costs.AverageEdit;

    private void LookInsideTowns(int townEdits, Edits inTowns, Edits? inPeripheries)
    {
        foreach (ref readonly var reading in Readings)
        {
            _byTown.AddInTowns(reading, townEdits, inTowns);
            if (inPeripheries is { } edits)
            {
                _byTown.AddInPeripheries(reading, townEdits, edits);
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
                _byName.AddAnywhere(reading, Math.Clamp(Radius.OfBudget(Matches.Bound - reading.Cost), 0, Edits.Near.Most));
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
            if (reading is { Street: not null, Town: not null } && !Effort.IsSpent && _index.Uses(Techniques.SearchByRareStreet))
            {
                _byName.AddByRareStreet(reading);
            }
        }
    }
}
