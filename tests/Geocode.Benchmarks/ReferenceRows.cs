using Geocode.Engine;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Microsoft.Extensions.Configuration;

namespace Geocode.Benchmarks;

/// <summary>A reference held in memory, so that reading files is no part of what is timed.</summary>
internal sealed record ReferenceRows(List<Town> Towns, List<Street> Streets, List<House> Houses) : IReferenceSource
{
    public List<Place> Places { get; init; } = [];

    public List<Crossing> Crossings { get; init; } = [];

    public static ReferenceRows Read(string path)
    {
        using var source = ReferenceFiles.Open(path);
        ReferenceRows rows = new([.. source.ReadTowns()], [.. source.ReadStreets()], []);
        return rows with
        {
            Places = [.. source.ReadPlaces()],
            Crossings = [.. source.ReadCrossings()],
            Houses = [.. source.ReadHouses()],
        };
    }

    public Geocoder BuildIndex() => IndexFactory.Build(this, new ConfigurationBuilder().Build(), CancellationToken.None);

    public IEnumerable<Town> ReadTowns() => Towns;

    public IEnumerable<Street> ReadStreets() => Streets;

    public IEnumerable<Place> ReadPlaces() => Places;

    public IEnumerable<Crossing> ReadCrossings() => Crossings;

    public IEnumerable<House> ReadHouses() => Houses;

    public void Dispose()
    {
    }
}
