using Geocode.Engine.Reference;

namespace Geocode.Engine.Houses;

/// <summary>How a number relates to the houses of a street piece, the best first.</summary>
internal enum HouseFit
{
    /// <summary>The number is stored, or lies in a stored range.</summary>
    Known,

    /// <summary>The number is stored without its letter or its later parts.</summary>
    Base,

    /// <summary>Numbers on both sides of it are stored, or the same number with another letter.</summary>
    Between,

    /// <summary>The piece has no houses, or no number was given.</summary>
    Untold,

    /// <summary>It lies beyond the stored numbers, or between two that are far apart.</summary>
    Beyond,
}

/// <param name="Fit">How the position was found.</param>
/// <param name="Position">The best position for the number.</param>
/// <param name="Number">The number that the position stands for.</param>
/// <param name="Miss">How many numbers lie between the one asked for and the nearest stored one.</param>
internal readonly record struct HouseLocation(HouseFit Fit, Position Position, HouseNumber Number, int Miss = 0)
{
    public bool IsStored => Fit <= HouseFit.Base;
}

/// <summary>Places a house number on a street piece.</summary>
internal static class HouseLocator
{
    /// <summary>Between neighbours farther apart, a straight line says little about where the street runs.</summary>
    private const double LongestSpanKilometres = 1;

    /// <summary>Past this difference in numbers, the nearest house is no better a guess than the street's own point.</summary>
    public const int FarthestNeighbour = 100;

    /// <summary>The other side of the street must be this much nearer in numbers to be the better guess.</summary>
    private const int OtherSideHandicap = 8;

    /// <summary>A wider one, such as 101-1788, is a flat and a number.</summary>
    private const int WidestTypedRange = 100;

    public static HouseLocation Locate(this HouseTable table, int piece, Position street, HouseNumber number)
    {
        var houses = table.Of(piece);
        if (houses.IsEmpty || number.IsNone)
        {
            return new(HouseFit.Untold, street, number);
        }

        number = table.NumberOf(houses[^1]).IsHyphenated ? number.Hyphenated()
            : number.Last - number.Value > WidestTypedRange ? number with { Last = number.Value }
            : number;
        var first = FirstAtLeast(houses, number.Value);
        var end = FirstAtLeast(houses, number.Value + 1);
        return FindStored(table, houses, first, end, number) ?? FindWithoutHyphen(table, houses, number)
            ?? Estimate(houses, first, end, street, number);
    }

    // Some references drop the hyphen of "214-57". Nobody means a range that runs backwards.
    private static HouseLocation? FindWithoutHyphen(HouseTable table, ReadOnlySpan<HouseRow> houses, HouseNumber number)
    {
        if (number is not { MayBeHyphenated: true, IsHyphenated: false } || number.Last > number.Value)
        {
            return null;
        }

        var joined = number.Hyphenated() with { IsHyphenated = false };
        return FindStored(table, houses, FirstAtLeast(houses, joined.Value), FirstAtLeast(houses, joined.Value + 1), joined);
    }

    private static HouseLocation? FindStored(
        HouseTable table, ReadOnlySpan<HouseRow> houses, int first, int end, HouseNumber number)
    {
        HouseLocation? fallback = null;
        foreach (var house in houses[first..end])
        {
            var stored = table.NumberOf(house);
            if (stored.Tail == number.Tail)
            {
                return new(HouseFit.Known, house.Position, number);
            }

            if (number.Extends(stored))
            {
                var isRange = number.Tail[stored.Tail.Length] == '-' && number.Last > number.Value;
                fallback = isRange ? new(HouseFit.Known, house.Position, number) : new(HouseFit.Base, house.Position, stored);
            }
        }

        for (var i = end - 1; i >= 0 && fallback is null; i--)
        {
            if (houses[i].Compound >= 0 && table.NumberOf(houses[i]).Covers(number.Value))
            {
                fallback = number.Tail.Length == 0 || number.Last > number.Value
                    ? new(HouseFit.Known, houses[i].Position, number)
                    : new(HouseFit.Base, houses[i].Position, new(number.Value, "", number.Value));
            }
        }

        for (var i = end; i < houses.Length && houses[i].Value <= number.Last && fallback is null; i++)
        {
            fallback = number.Covers(houses[i].Value) ? new(HouseFit.Known, houses[i].Position, number) : null;
        }

        return fallback;
    }

    private static HouseLocation Estimate(ReadOnlySpan<HouseRow> houses, int first, int end, Position street, HouseNumber number)
    {
        if (first < end)
        {
            return new(HouseFit.Between, houses[first].Position, number);
        }

        var below = NextOnSameSide(houses, first - 1, -1, number.Value);
        var above = NextOnSameSide(houses, end, 1, number.Value);
        if (below >= 0 && above >= 0 && houses[below].Position.KilometresTo(houses[above].Position) <= LongestSpanKilometres)
        {
            var share = (double)(number.Value - houses[below].Value) / (houses[above].Value - houses[below].Value);
            var miss = Math.Min(number.Value - houses[below].Value, houses[above].Value - number.Value);
            return new(HouseFit.Between, houses[below].Position.Towards(houses[above].Position, share), number, miss);
        }

        var nearest = new HouseLocation(HouseFit.Beyond, street, number, int.MaxValue);
        foreach (var i in (ReadOnlySpan<int>)[below, above, first - 1, end])
        {
            if (i >= 0 && i < houses.Length && houses[i].Value > 0 && Math.Abs(houses[i].Value - number.Value) is var difference
                && difference + (difference % 2 * OtherSideHandicap) is var miss && miss < nearest.Miss)
            {
                nearest = nearest with { Position = miss < FarthestNeighbour ? houses[i].Position : street, Miss = miss };
            }
        }

        return nearest.Miss == int.MaxValue ? new(HouseFit.Untold, street, number) : nearest;
    }

    private static int NextOnSameSide(ReadOnlySpan<HouseRow> houses, int from, int step, int value)
    {
        for (var i = from; i >= 0 && i < houses.Length && houses[i].Value > 0; i += step)
        {
            if ((houses[i].Value - value) % 2 == 0)
            {
                return i;
            }
        }

        return -1;
    }

    private static int FirstAtLeast(ReadOnlySpan<HouseRow> houses, int value)
    {
        int first = 0, end = houses.Length;
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = houses[middle].Value < value ? (middle + 1, end) : (first, middle);
        }

        return first;
    }
}
