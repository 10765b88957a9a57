using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>Starts from a street name that the reference has, and looks at the towns that have it.</summary>
internal sealed class NameFirstSearch(SearchIndex index, TownFinder towns, StreetFinder streets, Matches matches)
{
    /// <summary>A street in more places than this says too little about its town.</summary>
    private const int RareStreetRows = 48;

    private const int MostRowsWithoutTown = 2 * 128;

    private (Phrase? Phrase, int Form, NameFit Fit) _last;

    public void Clear() => _last = default;

    /// <summary>
    /// Adds the rows of the hit's city whose key is exactly the street's. They are added whatever they cost: a verdict
    /// must know of them even when they lose.
    /// </summary>
    public void AddExact(in Reading reading, ref TownHit hit)
    {
        ref readonly var city = ref index.Towns.CityOf(hit.Town);
        foreach (ref readonly var name in streets.Find(reading.Street!))
        {
            var rows = name.Edits == 0 ? index.RowsOf(name.Key) : [];
            for (var at = FirstFrom(city.FirstRow, rows); at < rows.Length && rows[at] < city.EndRow; at++)
            {
                towns.Price(reading.Town, ref hit);
                Add(reading, hit, name, rows[at]);
            }
        }
    }

    /// <summary>Adds the streets of any town, for a reading that says nothing of where it is.</summary>
    public void AddAnywhere(in Reading reading, int edits)
    {
        foreach (ref readonly var name in streets.Find(reading.Street!, edits))
        {
            var rows = index.RowsOf(name.Key);
            foreach (var row in rows[..Math.Min(rows.Length, MostRowsWithoutTown)])
            {
                Add(reading, TownHit.Unnamed(index.Streets[row].Town, TownEvidence.None), name, row);
            }
        }
    }

    /// <summary>Compares the town phrase with the towns of each rare street, however badly it is mangled.</summary>
    public void AddByRareStreet(in Reading reading)
    {
        var allowance = RareStreetRows;
        foreach (ref readonly var name in streets.Find(reading.Street!))
        {
            var rows = index.RowsOf(name.Key);
            var edits = Radius.OfBudget(matches.Bound - reading.Cost - (name.Edits * Costs.TypicalEdit));
            if (rows.Length > allowance || edits <= towns.Reach(reading.Town!))
            {
                continue;
            }

            allowance -= rows.Length;
            PrefetchTowns(rows);
            foreach (var row in rows)
            {
                var town = index.Streets[row].Town;
                if (towns.TryCompare(reading.Town!, town, edits, out var hit))
                {
                    Add(reading, hit, name, row);
                }

                if (!index.Towns.IsCity(town) && towns.TryCompare(reading.Town!, index.Towns[town].City, edits, out hit))
                {
                    Add(reading, hit, name, row);
                }
            }
        }
    }

    /// <summary>The edits that a street needs at least, if <see cref="AddByRareStreet"/> has not tried all its towns.</summary>
    public int LeastEditsUntried(Phrase street)
    {
        var rows = 0;
        foreach (ref readonly var name in streets.Find(street))
        {
            rows += index.RowsOf(name.Key).Length;
        }

        var isTried = rows is > 0 and <= RareStreetRows && index.Uses(Techniques.SearchByRareStreet);
        return Math.Min(StreetFinder.MaxEdits, streets.LeastEdits(street) + (isTried ? 1 : 0));
    }

    /// <summary>A common name is spread over the whole country, so the search begins where the row should be.</summary>
    private int FirstFrom(int row, ReadOnlySpan<int> rows)
    {
        var guess = (int)((long)row * rows.Length / Math.Max(1, index.Streets.Count));
        for (var reach = 8; ; reach *= 4)
        {
            var (first, end) = (Math.Max(0, guess - reach), Math.Min(rows.Length, guess + reach));
            if ((first == 0 || rows[first] <= row) && (end == rows.Length || rows[end] >= row))
            {
                return first + (rows[first..end].BinarySearch(row) is var at && at < 0 ? ~at : at);
            }
        }
    }

    private void PrefetchTowns(ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            index.Streets.Prefetch(row);
        }

        foreach (var row in rows)
        {
            index.Towns.Prefetch(index.Streets[row].Town);
            index.TownNames.PrefetchNamesOf(index.Streets[row].Town);
        }

        foreach (var row in rows)
        {
            var town = index.Streets[row].Town;
            index.TownNames.PrefetchSignature(index.TownNames.FirstOf(town));
            index.TownNames.PrefetchSignature(index.TownNames.FirstOf(index.Towns[town].City));
        }
    }

    private void Add(in Reading reading, in TownHit hit, in NearStreet name, int row)
    {
        var form = index.Streets.FormOf(row);
        if (_last.Phrase != reading.Street || _last.Form != form)
        {
            _last = (reading.Street, form, streets.Fit(reading.Street!, name, form));
        }

        matches.Add(reading, hit, row, _last.Fit);
    }
}
