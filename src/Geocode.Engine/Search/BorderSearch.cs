using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Search;

/// <summary>
/// Looks for the house across the border of the town that was named. The post names a suburb after its city, and
/// municipalities merge.
/// </summary>
internal sealed class BorderSearch(
    SearchIndex index, ReadingFinder readings, TownFinder towns, StreetFinder streets, Matches matches)
{
    /// <summary>How far from a town's centre its neighbours' houses lie: so far, and more by the root of its streets.</summary>
    private const double LeastKilometres = 12, KilometresByRoot = 0.15;

    /// <summary>Without a postcode to say so, only a number this rare shows that a house next door is meant.</summary>
    private const float TellingRarity = 6;

    /// <summary>A street in more towns than this is looked for only where the postcode is.</summary>
    private const int MostRows = 400;

    /// <summary>A piece this close to a house is of the house's own street.</summary>
    private const double SameStreetKilometres = 0.8;

    private const int MostTowns = 4;

    private readonly HouseChooser _houses = new(index, readings);

    public void Add(in Reading reading)
    {
        _houses.Clear();
        var tried = 0;
        foreach (ref var hit in towns.Find(reading.Town!))
        {
            if (hit.Edits == 0 && towns.Price(reading.Town, ref hit) <= Costs.Settled && tried++ < MostTowns)
            {
                foreach (ref readonly var name in streets.Find(reading.Street!))
                {
                    AddAround(reading, hit, name);
                }
            }
        }
    }

    private void AddAround(in Reading reading, in TownHit named, in NearStreet name)
    {
        ref readonly var town = ref index.Towns[named.Town];
        var rows = index.RowsOf(name.Key);
        var reach = LeastKilometres + (KilometresByRoot * Math.Sqrt(town.Size));
        var leadsAway = reading.Postcode is { Id: >= 0 } typed && !typed.Cities.Contains(town.City);
        foreach (var row in rows.Length <= MostRows || leadsAway ? rows : [])
        {
            var street = index.Streets[row];
            var hasThePostcode = street.Postcode >= 0 && street.Postcode == reading.Postcode?.Id;
            if ((rows.Length > MostRows && !hasThePostcode) || index.Towns[street.Town].City == town.City)
            {
                continue;
            }

            var withNumber = reading;
            if (street.Position.KilometresTo(town.Position) <= reach
                && _houses.Locate(ref withNumber, index.Streets.PieceOf(row)) is { IsStored: true } house)
            {
                var (evidence, cost) = GoesOnIn(town.City, rows, house.Position) ? (TownEvidence.AlongTheStreet, Costs.District)
                    : leadsAway && hasThePostcode ? (TownEvidence.PostalNeighbour, Costs.NeighbouringTown)
                    : (TownEvidence.Neighbour, Costs.NeighbouringTown + DoubtOf(house));
                var hit = TownHit.Unnamed(index.Towns[street.Town].City, evidence, named.Fit.Cost + cost);
                matches.Add(reading, hit, row, streets.Fit(reading.Street!, name, index.Streets.FormOf(row)));
            }
        }
    }

    private float DoubtOf(in HouseLocation house) =>
        1 + MathF.Max(0, TellingRarity - index.Houses.Custom.RarityOf(house.Number.Value));

    private bool GoesOnIn(int city, ReadOnlySpan<int> rows, Position house)
    {
        var first = rows.BinarySearch(index.Towns[city].FirstRow);
        for (var i = first < 0 ? ~first : first; i < rows.Length && rows[i] < index.Towns[city].EndRow; i++)
        {
            if (index.Streets[rows[i]].Position.KilometresTo(house) <= SameStreetKilometres)
            {
                return true;
            }
        }

        return false;
    }
}
