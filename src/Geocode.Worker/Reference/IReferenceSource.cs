using Geocode.Engine;

namespace Geocode.Worker.Reference;

/// <summary>
/// Reference rows from files or from PostgreSQL. Read each table once, to its end, in the order declared here.
/// A broken row throws <see cref="UserErrorException"/> and names where it stands.
/// </summary>
internal interface IReferenceSource : IDisposable
{
    /// <summary>The local names of towns, each with the name of the town that it means.</summary>
    IReadOnlyList<(string Spelling, string Town)> TaughtTowns => [];

    IEnumerable<Town> ReadTowns();

    IEnumerable<Street> ReadStreets();

    IEnumerable<Place> ReadPlaces();

    IEnumerable<Crossing> ReadCrossings();

    /// <summary>The last table. At its end a source sums up, and lets go of what it holds.</summary>
    IEnumerable<House> ReadHouses();
}
