using Geocode.Engine;
using Geocode.Worker.Reference;

namespace Geocode.Worker.Evaluation;

/// <summary>Keeps the towns and streets that pass through, so that one reading serves both the index and the catalog.</summary>
internal sealed class RecordingSource(IReferenceSource source) : IReferenceSource
{
    public List<Town> Towns { get; } = [];

    public List<Street> Streets { get; } = [];

    public IEnumerable<Town> ReadTowns() => Record(source.ReadTowns(), Towns);

    public IEnumerable<Street> ReadStreets() => Record(source.ReadStreets(), Streets);

    public IEnumerable<House> ReadHouses() => source.ReadHouses();

    public void Dispose() => source.Dispose();

    private static IEnumerable<T> Record<T>(IEnumerable<T> rows, List<T> kept)
    {
        foreach (var row in rows)
        {
            kept.Add(row);
            yield return row;
        }
    }
}
