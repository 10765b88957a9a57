using System.CommandLine;
using Geocode.Worker.Geometry.Projections;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Own;

namespace Geocode.Worker.Commands;

/// <summary>How to read reference files: the same flags for <c>import</c> and beside <c>--reference</c>.</summary>
internal sealed class ReferenceFlags
{
    private readonly ReadFlags _read;
    private readonly Option[] _all;

    private readonly Option<string> _crs = new("--crs")
    {
        Description = "The system of the reference's projected coordinates, where its layout does not tell.",
        HelpName = "EPSG:N",
    };

    private readonly Option<string> _places = new("--places")
    {
        Description = "A CSV file of your own places, such as depots: name, lat, lon, and perhaps street and number.",
        HelpName = "FILE",
    };

    /// <summary>A command that reads a list too has <c>--column</c> for that, and gets <c>--reference-column</c>.</summary>
    public ReferenceFlags(Command command)
    {
        var own = command.Options.Count;
        var isTaken = command.Options.Any(option => option.Name == "--column");
        _read = new(command, [.. ReferenceFiles.Fields, .. OwnPlacesFile.Fields], isTaken ? "--reference-" : "--");
        command.Options.Add(_crs);
        command.Options.Add(_places);
        _all = [.. command.Options.Skip(own)];
    }

    public bool HasPlaces(ParseResult parsed) => parsed.GetValue(_places) is not null;

    /// <summary>All that the rows of these files depend on: their bytes and the flags. Null if one may be a pipe.</summary>
    public string? Content(string[] paths, ParseResult parsed, CancellationToken cancellation)
    {
        var files = ReferenceContent.Hash(paths, cancellation);
        var places = parsed.GetValue(_places) is { } path ? ReferenceContent.Hash([path], cancellation) : "";
        var flags = _all.SelectMany(flag => parsed.GetResult(flag)?.Tokens ?? [], (flag, token) => $"{flag.Name}={token.Value}");
        return files is null || places is null ? null : string.Join('\0', [files, places, .. paths, .. flags]);
    }

    /// <summary>The file of <c>--places</c> if there is one, and what is left of the reading for the other files.</summary>
    public (List<OwnPlace>? Places, ReferenceReading Others) ReadPlaces(ParseResult parsed, ReferenceReading reading) =>
        parsed.GetValue(_places) is { } path
            ? (OwnPlacesFile.Read(path, reading), OwnPlacesFile.Apart(reading))
            : (null, reading);

    public ReferenceReading Read(ParseResult parsed, IProgressDisplay? progress, CancellationToken cancellation) =>
        new(_read.Read(parsed), progress, cancellation) { Crs = parsed.GetValue(_crs) is { } name ? Crs(name) : null };

    private static CoordinateSystem Crs(string name)
    {
        try
        {
            return CoordinateSystem.Parse(name);
        }
        catch (FormatException error)
        {
            throw new UserErrorException(
                $"--crs {name} is not understood: {error.Message}. Give a code that docs/reference-data.md lists, " +
                "or a definition such as '+proj=tmerc +lon_0=9 +x_0=500000'.",
                error);
        }
    }
}
