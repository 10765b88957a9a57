using Geocode.Contracts;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups;

/// <summary>Finds a street by the id of one of its pieces, for a caller who knows which is meant.</summary>
internal sealed class StreetsById
{
    private readonly SearchIndex _index;
    private readonly long[] _ids;
    private readonly int[] _pieces;

    public StreetsById(SearchIndex index)
    {
        _index = index;
        _pieces = index.Streets.PieceRows();
        _ids = Array.ConvertAll(_pieces, index.Streets.IdOf);
        Array.Sort(_ids, _pieces);
    }

    /// <summary>The house on the piece of the street that places the number best; of equals, on the one named.</summary>
    public Candidate? Find(long id, string? numberText)
    {
        if (Array.BinarySearch(_ids, id) is var at && at < 0)
        {
            return null;
        }

        var (streets, named) = (_index.Streets, _pieces[at]);
        var number = numberText is null || numberText.Length > AddressLimits.FieldLength
            ? HouseNumber.None
            : new HouseNumberReader(new TokenList(), _index.Dialect.Vocabulary).Parse(numberText);
        var (piece, house) = (named, _index.Houses.Locate(named, streets[named].Position, number));
        var city = _index.Towns.CityOf(streets[named].Town);
        for (var row = city.FirstRow; row < city.EndRow && !number.IsNone && house.Fit != HouseFit.Known; row++)
        {
            if (streets[row].Middle == streets[named].Middle && streets.PieceOf(row) == row
                && _index.Houses.Locate(row, streets[row].Position, number) is { Fit: <= HouseFit.Between } other
                && other.Fit < house.Fit)
            {
                (piece, house) = (row, other);
            }
        }

        var precision = house.Fit <= HouseFit.Base ? Precision.House
            : house.Fit == HouseFit.Between ? Precision.Interpolated
            : Precision.Street;
        return _index.DescribeNumber(piece, house.Number, house.Position, precision);
    }
}
