using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups;

/// <summary>Describes a row of the reference as a candidate, each of its parts marked as inferred.</summary>
internal static class ReferenceCandidates
{
    public static Candidate DescribeTown(this SearchIndex index, int town) => Describe(
        index, town, -1, index.Towns.CityOf(town).Postcodes == 1 ? index.Towns[town].MainPostcode : -1, null,
        index.Towns[town].Position, Precision.Town);

    public static Candidate DescribePostcode(this SearchIndex index, int town, int postcode) =>
        index.Towns.CityOf(town).Postcodes == 1
            ? index.DescribeTown(town)
            : Describe(index, town, -1, postcode, null, index.Postcodes.CentreOf(postcode), Precision.Postcode);

    public static Candidate DescribeStreet(this SearchIndex index, int piece) =>
        index.DescribeNumber(piece, HouseNumber.None, index.Streets[piece].Position, Precision.Street);

    public static Candidate DescribeHouse(this SearchIndex index, int piece, HouseRow house) =>
        index.DescribeNumber(piece, index.Houses.NumberOf(house), house.Position, Precision.House);

    public static Candidate DescribeNumber(
        this SearchIndex index, int piece, HouseNumber number, Position position, Precision precision) => Describe(
        index, index.Streets[piece].Town, piece, index.Streets[piece].Postcode, number.IsNone ? null : number.ToString(),
        position, precision);

    private static Candidate Describe(
        SearchIndex index, int town, int piece, int postcode, string? number, Position position, Precision precision) => new()
        {
            StreetId = piece < 0 ? null : index.Streets.IdOf(piece),
            TownId = index.Towns[town].Id,
            Street = piece < 0 ? null : index.Streets.NameOf(piece),
            Number = number,
            Postcode = index.Postcodes.Print(postcode),
            District = index.Towns.IsCity(town) ? null : index.Towns.NameOf(town),
            City = index.Towns.CityNameOf(town),
            Region = index.Territory[town].RegionName,
            Country = index.Territory[town].CountryCode,
            Lat = position.Lat,
            Lon = position.Lon,
            Precision = precision,
            Near = index.Landmarks.Near(town),
            Components = new()
            {
                Street = InferredIf(piece >= 0),
                Number = InferredIf(number is not null),
                Postcode = InferredIf(postcode >= 0),
                Town = ComponentMatch.Inferred,
            },
        };

    private static ComponentMatch InferredIf(bool isKnown) => isKnown ? ComponentMatch.Inferred : ComponentMatch.Absent;
}
