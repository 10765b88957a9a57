using Geocode.Engine;
using Geocode.Worker.Reference;

namespace Geocode.Worker.Evaluation;

/// <summary>Reference rows in memory, so that one reading serves several indexes. They can be read any number of times.</summary>
internal sealed record HeldReference(Town[] Towns, Street[] Streets, House[] Houses) : IReferenceSource
{
    private static readonly Comparer<Street> ById = Comparer<Street>.Create((one, other) => one.Id.CompareTo(other.Id));

    public Place[] Places { get; init; } = [];

    public Crossing[] Crossings { get; init; } = [];

    /// <summary>Sorts the rows, so that a seed draws the same addresses whatever their order.</summary>
    public static HeldReference Read(IReferenceSource source, CancellationToken cancellation = default)
    {
        T Checked<T>(T row)
        {
            cancellation.ThrowIfCancellationRequested();
            return row;
        }

        if (source is HeldReference held)
        {
            return held;
        }

        Town[] towns = [.. source.ReadTowns().Select(Checked).OrderBy(town => town.Id)];
        Street[] streets = [.. source.ReadStreets().Select(Checked).OrderBy(street => street.Id)];
        Place[] places = [.. source.ReadPlaces().Select(Checked).OrderBy(place => place.Id)];
        Crossing[] crossings =
            [.. source.ReadCrossings().Select(Checked).OrderBy(at => (at.StreetId, at.OtherStreetId, at.Lat, at.Lon))];
        var houses = source.ReadHouses().Select(Checked).OrderBy(house => house.StreetId)
            .ThenBy(house => house.Number, StringComparer.Ordinal).ThenBy(house => (house.Lat, house.Lon));
        return new(towns, streets, [.. houses]) { Places = places, Crossings = crossings };
    }

    public IEnumerable<Town> ReadTowns() => Towns;

    public IEnumerable<Street> ReadStreets() => Streets;

    public IEnumerable<Place> ReadPlaces() => Places;

    public IEnumerable<Crossing> ReadCrossings() => Crossings;

    public IEnumerable<House> ReadHouses() => Houses;

    /// <summary>Where the piece with this id stands in <see cref="Streets"/>.</summary>
    public int IndexOf(long streetId) => Array.BinarySearch(Streets, new Street { Id = streetId }, ById);

    public Street Piece(long streetId) => Streets[IndexOf(streetId)];

    public HeldReference Without(IReadOnlySet<long> townIds, IReadOnlySet<long> streetIds) => new(
        [.. Towns.Where(town => !townIds.Contains(town.Id))],
        [.. Streets.Where(street => !streetIds.Contains(street.Id))],
        [.. Houses.Where(house => !streetIds.Contains(house.StreetId))])
    {
        Places = [.. Places.Where(at => !townIds.Contains(at.TownId) && !(at.StreetId is { } id && streetIds.Contains(id)))],
        Crossings = [.. Crossings.Where(at => !streetIds.Contains(at.StreetId) && !streetIds.Contains(at.OtherStreetId))],
    };

    public void Dispose()
    {
    }
}
