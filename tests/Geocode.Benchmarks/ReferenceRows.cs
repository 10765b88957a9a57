using Geocode.Engine;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Microsoft.Extensions.Configuration;

namespace Geocode.Benchmarks;

/// <summary>A reference held in memory, so that reading files is no part of what is timed.</summary>
internal sealed record ReferenceRows(List<Town> Towns, List<Street> Streets, List<House> Houses) : IReferenceSource
{
    public static ReferenceRows Read(string path)
    {
        using var source = ReferenceFiles.Open(path);
        return new([.. source.ReadTowns()], [.. source.ReadStreets()], [.. source.ReadHouses()]);
    }

    public Geocoder BuildIndex() => IndexFactory.Build(this, new ConfigurationBuilder().Build(), CancellationToken.None);

    public IEnumerable<Town> ReadTowns() => Towns;

    public IEnumerable<Street> ReadStreets() => Streets;

    public IEnumerable<Place> ReadPlaces() => [];

    public IEnumerable<Crossing> ReadCrossings() => [];

    public IEnumerable<House> ReadHouses() => Houses;

    public void Dispose()
    {
    }
}
