using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Folder;
using Geocode.Worker.Reference.Layouts;
using Geocode.Worker.Reference.Osm;
using Geocode.Worker.Reference.Osm.Features;
using Geocode.Worker.Reference.Osm.Towns;
using Geocode.Worker.Reference.Points;

namespace Geocode.Worker.Reference.Formats;

/// <summary>
/// Reads extracts and files of address points into one survey. What else a folder or an archive holds is named and left out.
/// </summary>
internal sealed class DerivedFiles
{
    private const int MostNamed = 10;

    private readonly OsmFeatures _features = new();
    private readonly List<string> _extracts = [];
    private readonly List<(FoundFile File, UserErrorException? Why)> _leftOut = [];
    private readonly AddressPoints _points;
    private readonly ReferenceReading _reading;

    private DerivedFiles(List<FoundFile> files, ReferenceReading reading) =>
        (_points, _reading) = (new(_features.Survey, files, reading), reading);

    public static bool MayBeData(FoundFile file) => file.IsNamed || IsData(file) || file.Extension is ".txt" or ".json" or "";

    public static Findings Read(string name, List<FoundFile> files, ReferenceReading reading)
    {
        var read = new DerivedFiles(files, reading);
        files.ForEach(read.Add);
        return read.Findings(name);
    }

    private static bool IsData(FoundFile file) => file.Extension
        is ".csv" or ".tsv" or ".psv" or ".geojson" or ".geojsonl" or ".geojsons" or ".jsonl" or ".ndjson" or ".pbf";

    private void Add(FoundFile found)
    {
        if (!MayBeData(found))
        {
            _leftOut.Add((found, null));
            return;
        }

        using var file = found.Open();
        if (FileSignature.IsOsmPbf(file))
        {
            _extracts.Add(OsmExtract.Read(file, _features, _reading));
            return;
        }

        if (found.Extension == ".pbf")
        {
            throw new UserErrorException($"{found.Name} does not start as an .osm.pbf file does. Download it again.");
        }

        _reading.RefuseOtherColumns(PartColumns.Fields, "a file of addresses");
        var before = _points.Files;
        try
        {
            if (_points.Read(found, file) is { } why)
            {
                _leftOut.Add((found, why));
            }
        }
        catch (UserErrorException why) when (!found.IsNamed && !IsData(found) && _points.Files == before)
        {
            // A licence or a manual may be in any encoding and shape.
            _leftOut.Add((found, why));
        }
    }

    private Findings Findings(string name)
    {
        _leftOut.RemoveAll(left => PointFile.IsLookup(left.File, _points.Layouts));
        var isEmpty = _extracts is [] && _points.Files == 0;
        var faults = _leftOut.Where(left => left.Why is not null && (isEmpty || left.File.IsNamed));
        if (faults.OrderBy(left => !IsData(left.File)).FirstOrDefault() is ({ } file, { } why))
        {
            throw ReferenceFolder.IsTownsOrStreets(file)
                ? new UserErrorException($"{file.Name} is one table of a reference folder. Name the folder.")
                : why;
        }

        if (isEmpty)
        {
            throw new UserErrorException(
                $"{name} has no towns.csv and streets.csv, no .osm.pbf, and no CSV or GeoJSON file of addresses. " +
                "Convert other formats, such as shapefiles, to CSV.");
        }

        if (_points.Files == 0)
        {
            _reading.RefuseOtherColumns([], "an OpenStreetMap extract");
        }

        _reading.Show("Finding towns");
        ITownFinder towns = _extracts is [] ? new AddressTowns(_features.Survey, _reading) : new OsmTowns(_features);
        var credits = _points.Layouts.Select(layout => layout.Credit).Concat(_extracts.Select(_ => OsmExtract.Credit));
        return new(name, _features.Survey, towns, [.. _extracts, .. _points.Account, .. LeftOut()], [.. credits.Distinct()]);
    }

    /// <summary>Files that might have been data come first.</summary>
    private IEnumerable<string> LeftOut()
    {
        var names = _leftOut.OrderBy(left => !IsData(left.File)).Take(MostNamed).Select(left => Path.GetFileName(left.File.Name));
        var more = _leftOut.Count > MostNamed ? $" and {_leftOut.Count - MostNamed:N0} more" : "";
        return _leftOut is [] ? [] : [$"Left out, as no addresses were found in them: {string.Join(", ", names)}{more}."];
    }
}
