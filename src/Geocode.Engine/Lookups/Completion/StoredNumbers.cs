using Geocode.Engine.Index;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>The houses of a street whose numbers begin like the typed one: 2, 2a and, while the text ends in it, 20.</summary>
internal static class StoredNumbers
{
    public static bool AnyContinues(ReadOnlySpan<HouseRow> houses, Roles roles)
    {
        foreach (var house in houses)
        {
            if (Continues(house.Value, roles))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Those of all pieces of the offer's street, in the order of their numbers, and each number once.</summary>
    public static IEnumerable<(int Piece, HouseRow House)> Of(SearchIndex index, Offer offer)
    {
        var (typed, found) = (offer.Roles.Number, new List<(int Piece, HouseRow House)>());
        var city = index.Towns.CityOf(offer.Town);
        var rows = index.RowsOf(index.KeyOfRow(offer.Piece));
        var first = rows.BinarySearch(city.FirstRow);
        for (var i = first < 0 ? ~first : first; i < rows.Length && rows[i] < city.EndRow; i++)
        {
            foreach (var house in index.Streets[rows[i]].Middle == offer.Identity ? index.Houses.Of(rows[i]) : [])
            {
                if (house.Value > 0 && (typed.IsNone || Continues(house.Value, offer.Roles))
                    && index.Houses.NumberOf(house).Tail.StartsWith(typed.Tail, StringComparison.Ordinal))
                {
                    found.Add((rows[i], house));
                }
            }
        }

        return found.OrderBy(at => at.House.Value).ThenBy(at => at.Piece != offer.Piece)
            .DistinctBy(at => index.Houses.NumberOf(at.House));
    }

    private static bool Continues(int stored, Roles roles)
    {
        while (roles is { IsNumberOpen: true, Number.Tail.Length: 0 } && stored > roles.Number.Value)
        {
            stored /= 10;
        }

        return stored == roles.Number.Value;
    }
}
