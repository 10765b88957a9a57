using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Readings;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Search;

/// <summary>Lets the stored houses of a street choose among the ways to read the number.</summary>
internal sealed class HouseChooser(SearchIndex index, ReadingFinder readings)
{
    /// <summary>A house a few doors away, or across the road, says more for a piece than no houses at all.</summary>
    private const float BesideAHouse = 3.7f;
    private const int FewDoors = 16;

    /// <summary>By <see cref="HouseFit"/>.</summary>
    private static readonly float[] CostOfFit = [0, 1, 3.5f, 4, 6.5f];

    private readonly NumberChoice[] _choices = new NumberChoice[NumberFinder.MostChoices];
    private readonly HouseNumber[] _numbers = new HouseNumber[NumberFinder.MostChoices];
    private (Phrase? Street, TokenSet Tokens, bool HasPostcode) _loaded;
    private int _count;

    public static float CostOf(in HouseLocation house) =>
        (house is { Fit: HouseFit.Beyond, Miss: <= FewDoors } ? BesideAHouse : CostOfFit[(int)house.Fit])
        + (Math.Min(house.Miss, HouseLocator.FarthestNeighbour) / 200f);

    public void Clear() => _loaded = default;

    /// <summary>Locates the house on a piece, and changes the reading if another number explains the address better.</summary>
    public HouseLocation Locate(ref Reading reading, int piece)
    {
        Load(reading);
        var (best, choice) = (Locate(0, piece), _choices[0]);
        for (var i = 1; i < _count && best.Fit != HouseFit.Known; i++)
        {
            if (_choices[i].Cost < choice.Cost + CostOf(best)
                && Locate(i, piece) is { Fit: <= HouseFit.Between } house
                && _choices[i].Cost + CostOf(house) < choice.Cost + CostOf(best))
            {
                (best, choice) = (house, _choices[i]);
            }
        }

        reading = reading.With(choice);
        return best;
    }

    /// <summary>A block lies at its middle, or else at any house that is known of it.</summary>
    private HouseLocation Locate(int choice, int piece)
    {
        var (number, position) = (_numbers[choice], index.Streets[piece].Position);
        if (!_choices[choice].Number.Overlaps(readings.Clutter.Blocks))
        {
            return index.Houses.Locate(piece, position, number);
        }

        var middle = number.Value + (Clutter.BlockSize / 2);
        return index.Houses.Locate(piece, position, new(middle, "", middle)) is { Fit: <= HouseFit.Between } house
            ? house
            : index.Houses.Locate(piece, position, number with { Last = number.Value + Clutter.BlockSize - 2 });
    }

    private void Load(in Reading reading)
    {
        if (_loaded == (reading.Street, reading.Rest, reading.Postcode is not null))
        {
            return;
        }

        _loaded = (reading.Street, reading.Rest, reading.Postcode is not null);
        (_choices[0], _count) = (reading.Choice, 1);
        if (index.Houses.Count > 0 && readings.Numbers.Options.Length > 1)
        {
            _count = readings.Numbers.Choices(reading.Street!.Tokens, reading.Rest, _loaded.HasPostcode, _choices).Length;
        }

        for (var i = 0; i < _count; i++)
        {
            _numbers[i] = readings.Numbers.Read(_choices[i].Number);
        }
    }
}
