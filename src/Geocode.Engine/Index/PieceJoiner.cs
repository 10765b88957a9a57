using Geocode.Engine.Dictionary;
using Geocode.Engine.Houses;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>Joins the pieces of a city that have one name and lie together into one street, by a chain of short steps.</summary>
internal sealed class PieceJoiner(TownTable towns, StreetTable streets, HouseTable houses)
{
    /// <summary>Places of one name that lie this close are one, mapped as a building and as a shop, say.</summary>
    public const double SamePlaceKilometres = 0.1;

    /// <summary>The longest step between the nearest houses of two pieces.</summary>
    private const double HouseKilometres = 1;

    /// <summary>The longest step between the points of two pieces, which lie somewhere along them.</summary>
    private const double AlongKilometres = 2.5;

    /// <summary>The longest step where a street's point is only the centre of its postcode or town.</summary>
    private const double CentreKilometres = 5;

    private const int HousesCompared = 24;

    private readonly List<int> _pieces = [];

    public double PointKilometres { get; init; } = SharesPoints(streets) ? CentreKilometres : AlongKilometres;

    public void Join(Postings rowsOfKey, int keys)
    {
        var largestCity = Enumerable.Range(0, towns.Count).Select(town => towns[town].Size).DefaultIfEmpty().Max();
        for (var key = 0; key < keys; key++)
        {
            var rows = rowsOfKey[key];
            for (int first = 0, end; first + 1 < rows.Length; first = end)
            {
                // Rows that lie further apart cannot share a city, which spares three scattered reads.
                var cityEnd = rows[first + 1] - rows[first] < largestCity ? towns.CityOf(streets[rows[first]].Town).EndRow : 0;
                for (end = first + 1; end < rows.Length && rows[end] < cityEnd;)
                {
                    end++;
                }

                if (end - first > 1)
                {
                    JoinInCity(rows[first..end]);
                }
            }
        }
    }

    private static bool SharesPoints(StreetTable streets)
    {
        var shared = 0;
        for (var row = 1; row < streets.Count; row++)
        {
            var isAnotherStreet = streets.IdOf(row) != streets.IdOf(row - 1) && streets.FormOf(row) != streets.FormOf(row - 1);
            shared += isAnotherStreet && streets[row].Position == streets[row - 1].Position ? 1 : 0;
        }

        // A handful of rows proves nothing.
        return shared > Math.Max(100, streets.Count / 2);
    }

    private void JoinInCity(ReadOnlySpan<int> rows)
    {
        _pieces.Clear();
        foreach (var row in rows)
        {
            if (streets.PieceOf(row) == row)
            {
                _pieces.Add(row);
            }
        }

        // A flood fill in place: the pieces from first up to end are those that the current street has reached.
        for (int first = 0, end = 1; first < _pieces.Count; first = end++)
        {
            for (var member = first; member < end; member++)
            {
                for (var other = end; other < _pieces.Count; other++)
                {
                    if (LieTogether(_pieces[member], _pieces[other]))
                    {
                        (_pieces[end], _pieces[other]) = (_pieces[other], _pieces[end]);
                        end++;
                    }
                }
            }

            Name(_pieces.GetRange(first, end - first));
        }
    }

    private bool LieTogether(int a, int b)
    {
        ReadOnlySpan<HouseRow> here = houses.Of(a), there = houses.Of(b);
        if (here.IsEmpty || there.IsEmpty)
        {
            return PositionOf(a).KilometresTo(PositionOf(b)) <= PointKilometres;
        }

        for (var i = 0; i < here.Length; i += 1 + (here.Length / HousesCompared))
        {
            for (var j = 0; j < there.Length; j += 1 + (there.Length / HousesCompared))
            {
                if (here[i].Position.KilometresTo(there[j].Position) <= HouseKilometres)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void Name(List<int> street)
    {
        var middle = street.Count <= 2
            ? street.Min()
            : street.MinBy(piece => (street.Sum(other => PositionOf(piece).KilometresTo(PositionOf(other))), piece));
        foreach (var piece in street)
        {
            for (var row = piece; row < streets.Count && streets.IdOf(row) == streets.IdOf(piece); row++)
            {
                streets.SetMiddle(row, middle);
            }
        }
    }

    private Position PositionOf(int row) => streets[row].Position;
}
