using Geocode.Engine;

namespace Geocode.Worker.Reference.Own;

/// <summary>A reference, with the user's places after its own. Takes over the source.</summary>
internal sealed class WithOwnPlaces(IReferenceSource source, OwnPlaces own) : IReferenceSource
{
    public IEnumerable<Town> ReadTowns() => source.ReadTowns().Select(own.Notice);

    public IEnumerable<Street> ReadStreets() => source.ReadStreets().Select(own.Notice);

    public IEnumerable<Place> ReadPlaces() => source.ReadPlaces().Concat(own.Rows());

    public IEnumerable<Crossing> ReadCrossings() => source.ReadCrossings();

    public IEnumerable<House> ReadHouses() => source.ReadHouses();

    public void Dispose() => source.Dispose();
}
