using Geocode.Engine;
using Geocode.Worker.Files;
using Geocode.Worker.Geometry.Projections;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;

namespace Geocode.Worker.Tests.Reference;

/// <summary>All that a reference path gives: its rows, and what was said while they were read.</summary>
internal sealed class ReadReference : IProgressDisplay
{
    public ReadReference(string path, ReadOptions? options = null, string? crs = null)
        : this([path], options, crs)
    {
    }

    public ReadReference(string[] paths, ReadOptions? options = null, string? crs = null)
    {
        var reading = new ReferenceReading(options ?? ReadOptions.Detect, this, CancellationToken.None);
        using var source = ReferenceFiles.Open(paths, reading with { Crs = crs is null ? null : CoordinateSystem.Parse(crs) });
        (Towns, Streets, Places) = ([.. source.ReadTowns()], [.. source.ReadStreets()], [.. source.ReadPlaces()]);
        (Crossings, Houses) = ([.. source.ReadCrossings()], [.. source.ReadHouses()]);
    }

    public List<Town> Towns { get; }

    public List<Street> Streets { get; }

    public List<Place> Places { get; }

    public List<Crossing> Crossings { get; }

    public List<House> Houses { get; }

    public List<string> Notes { get; } = [];

    public HashSet<string> Steps { get; } = [];

    /// <summary>Each town as "city" or "city/district", sorted.</summary>
    public string[] TownNames => [.. Towns.Select(town => Path(town.Id)).Order(StringComparer.Ordinal)];

    /// <summary>Each city as "name: county, region, country", sorted.</summary>
    public string[] Territories =>
    [
        .. Towns.Where(town => town.CityId is null)
            .Select(town => $"{town.Name}: {town.County}, {town.Region}, {town.Country}").Order(StringComparer.Ordinal),
    ];

    /// <summary>Each street as "name, postcode town: numbers", sorted.</summary>
    public string[] StreetLines =>
    [
        .. Streets
            .Select(street => $"{street.Name}, {$"{street.Postcode} {Path(street.TownId)}".Trim()}: {Numbers(street)}")
            .Select(line => line.TrimEnd(':', ' '))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Each place as "name, street number, town", and "(area)" where it is one, sorted.</summary>
    public string[] PlaceLines =>
    [
        .. Places
            .Select(place => place.Name + (place.StreetId is { } id ? $", {NameOf(id)} {place.Number}".TrimEnd() : "")
                + $", {Path(place.TownId)}{(place.IsArea ? " (area)" : "")}")
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Every value of every row, for comparing two readings.</summary>
    public string[] Rows =>
    [
        .. Towns.Select(town => $"{town with { AltNames = null }} {string.Join('|', town.AltNames ?? [])}"),
        .. Streets.Select(street => $"{street with { AltNames = null }} {string.Join('|', street.AltNames ?? [])}"),
        .. Places.Select(place => $"{place with { AltNames = null }} {string.Join('|', place.AltNames ?? [])}"),
        .. Crossings.Select(crossing => $"{crossing}"),
        .. Houses.Select(house => $"{house}"),
    ];

    public string NameOf(long streetId) => Streets.Single(street => street.Id == streetId).Name;

    public void Show(string step, double? fraction = null) => Steps.Add(step);

    public void Note(string line) => Notes.Add(line);

    private string Numbers(Street street) =>
        string.Join(' ', Houses.Where(house => house.StreetId == street.Id).Select(house => house.Number));

    private string Path(long townId) =>
        Towns.Single(row => row.Id == townId) is var town && town.CityId is { } city ? $"{Path(city)}/{town.Name}" : town.Name;
}
