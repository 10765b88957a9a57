using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Folder;
using Geocode.Worker.Reference.OpenAddresses;
using Geocode.Worker.Reference.Osm;

namespace Geocode.Worker.Reference.Formats;

/// <summary>Opens reference data in any of the forms that users have it in.</summary>
internal static class ReferenceFiles
{
    /// <summary>The fields that <c>--column</c> can name.</summary>
    public static IReadOnlyList<string> Fields { get; } = [.. ReferenceFolder.Fields, .. OpenAddressesFile.Fields];

    public static IReferenceSource Open(
        string path, ReadOptions? options = null, IProgressDisplay? progress = null, CancellationToken cancellation = default)
    {
        var reading = new ReferenceReading(options ?? ReadOptions.Detect, progress, cancellation);
        if (Directory.Exists(path))
        {
            RefuseOtherColumns(reading, ReferenceFolder.Fields, "a reference folder");
            return new ReferenceFolder(path, reading);
        }

        using var file = path == InputFile.StandardInput || File.Exists(path)
            ? InputFile.Open(path)
            : throw new UserErrorException($"The reference {path} does not exist. Check the path.");
        if (FileSignature.IsOsmPbf(file))
        {
            RefuseOtherColumns(reading, [], "an OpenStreetMap extract");
            return new DerivedReference(OsmExtract.Read(file, reading), reading);
        }

        if (Misnamed(path) is { } fault)
        {
            throw new UserErrorException($"{path} {fault}");
        }

        RefuseOtherColumns(reading, OpenAddressesFile.Fields, "a single CSV file");
        return new DerivedReference(OpenAddressesFile.Read(file, reading), reading);
    }

    /// <summary>What is wrong with a file that, read as OpenAddresses, would only be said to lack a column.</summary>
    private static string? Misnamed(string path) => InputFile.Extension(path) switch
    {
        ".pbf" => "does not start as an .osm.pbf file does. Download it again.",
        ".geojson" or ".json" => "is JSON. Convert it to CSV with the columns LON, LAT, NUMBER, STREET, CITY and POSTCODE.",
        _ when Path.GetFileName(path).Split('.')[0].ToLowerInvariant() is "towns" or "streets" =>
            "is one table of a reference folder. Name the folder.",
        _ => null,
    };

    private static void RefuseOtherColumns(ReferenceReading reading, IEnumerable<string> fields, string kind)
    {
        if (reading.Options.Columns.Select(column => column.Field).Except(fields).FirstOrDefault() is { } field)
        {
            throw new UserErrorException($"--column {field} does not apply to {kind}. See geocode import --help for the fields.");
        }
    }
}
