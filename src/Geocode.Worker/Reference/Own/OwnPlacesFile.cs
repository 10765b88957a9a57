using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Folder;

namespace Geocode.Worker.Reference.Own;

/// <summary>The CSV file of <c>--places</c>.</summary>
internal static class OwnPlacesFile
{
    private const string FlagPrefix = "own.";

    private static readonly Field[] Columns =
    [
        new("name", "name"), new("lat", "lat"), new("lon", "lon"), new("alt_names", "alt_names") { IsOptional = true },
        new("street", "street") { IsOptional = true }, new("number", "number", "bare_number") { IsOptional = true },
        new("is_area") { IsOptional = true },
    ];

    public static IEnumerable<string> Fields => Columns.Select(column => FlagPrefix + column.Name);

    /// <summary>The reading for the other files.</summary>
    public static ReferenceReading Apart(ReferenceReading reading) => reading with
    {
        Options = reading.Options with { Columns = [.. reading.Options.Columns.Where(named => !Fields.Contains(named.Field))] },
    };

    public static List<OwnPlace> Read(string path, ReferenceReading reading)
    {
        using var file = InputFile.Open(path);
        using var csv = new ReferenceCsv(file, FlagPrefix, Columns, reading);
        var (name, lat, lon, altNames, street, number, isArea) =
            (csv.Columns[0], csv.Columns[1], csv.Columns[2], csv.Columns[3], csv.Columns[4], csv.Columns[5], csv.Columns[6]);
        var (suffixes, places, extent) = (csv.TakeSuffixColumns(), new List<OwnPlace>(), new Extent());
        while (csv.Read())
        {
            var at = csv.Position(lat, lon);
            extent.Add(at.Lat, at.Lon);
            places.Add(new(csv.Name(name), at.Lat, at.Lon)
            {
                AltNames = csv.Names(altNames),
                Street = csv.OptionalText(street),
                Number = csv.OptionalText(number) is null ? null : csv.HouseNumber(number, suffixes),
                IsArea = csv.Flag(isArea),
            });
        }

        reading.Note($"Read {places.Count:N0} places from {file.Name}." + (places is [] ? "" : $" {extent.Describe([])}"));
        return places;
    }
}
