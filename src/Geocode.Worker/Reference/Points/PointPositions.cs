using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using Geocode.Worker.Files;
using Geocode.Worker.Geometry;
using Geocode.Worker.Geometry.Projections;
using Geocode.Worker.Reference.Layouts;

namespace Geocode.Worker.Reference.Points;

/// <summary>
/// Reads the positions of a file's rows. Numbers in the range of degrees are degrees. Others are in the system that the row
/// or the file names, else in that of <c>--crs</c>, else in one that the layout is known to use.
/// </summary>
internal sealed partial class PointPositions(PointRow row, string? declared, ReferenceReading reading)
{
    private const double ZoneDigits = 1_000_000;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.-");

    private readonly Dictionary<string, CoordinateSystem?> _systems = [];
    private readonly Part _east = Present(row, Part.Lon, Part.X);
    private readonly Part _north = Present(row, Part.Lat, Part.Y);

    /// <summary>The systems that positions were converted from.</summary>
    public HashSet<string> Converted { get; } = [];

    /// <summary>Null where the row has no position; then <paramref name="lack"/> names the kind of row, for counting.</summary>
    public GeoPoint? Read(out string lack)
    {
        lack = "rows without a position";
        var (east, north) = _east == Part.Point || _north == Part.Point ? Split(row[Part.Point]) : (row[_east], row[_north]);
        if (east is "" or "-" || north is "" or "-")
        {
            return null;
        }

        // Sources write 0,0 for a position that they do not know.
        var (x, y) = (Number(east, _east), Number(north, _north));
        if (Math.Abs(x) <= 180 && Math.Abs(y) <= 90)
        {
            return (x, y) == (0, 0) ? null : GeoPoint.FromDegrees(y, x);
        }

        var systems = Systems(ref x, y);
        foreach (var system in systems)
        {
            if (system.ToDegrees(x, y) is var (lat, lon))
            {
                Converted.Add(system.Name);
                return GeoPoint.FromDegrees(lat, lon);
            }
        }

        lack = $"rows outside the area of {systems[0].Name}";
        return null;
    }

    private static Part Present(PointRow row, Part degrees, Part metres) =>
        row.Columns.Has(degrees) ? degrees : row.Columns.Has(metres) ? metres : Part.Point;

    [GeneratedRegex("""
        \A( (SRID=[0-9]+;)? (MULTI)?POINT \ ?Z?M?\ ? \(+ \ * (?<x>[^\ ]+) \ + (?<y>[^\ )]+) [^)]* \)+
          | \(? (?<y>-?[0-9]+\.[0-9]+) , \ * (?<x>-?[0-9]+\.[0-9]+) \)? | POINT\ EMPTY )?\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Point();

    [GeneratedRegex(@"(?<=[0-9])[.,'’\s](?=[0-9]{3}([^0-9]|\z))")]
    private static partial Regex Thousands();

    private (string X, string Y) Split(string cell) => Point().Match(cell) is { Success: true } match
        ? (match.Groups["x"].Value, match.Groups["y"].Value)
        : throw row.Fault(Part.Point, "is no point. Write POINT (x y), or latitude, longitude.");

    private double Number(string cell, Part part)
    {
        // Of a point and a comma, the last is the decimal mark.
        var thousands = cell.LastIndexOf(',') > cell.LastIndexOf('.') ? '.' : ',';
        var plain = !cell.AsSpan().ContainsAnyExcept(PlainCharacters)
            ? cell
            : Thousands().Replace(cell, mark => mark.Value is [var c and ('.' or ',')] && c != thousands ? mark.Value : "")
                .Replace(',', '.').Replace('−', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw (part is Part.Lat or Part.Lon
                ? NoDegrees(part, "")
                : row.Fault(part, "is not a coordinate. Write a number."));
    }

    private CoordinateSystem[] Systems(ref double x, double y)
    {
        var told = row[Part.Epsg] is not "" and var code ? code : declared;
        if (row[Part.UtmZone] is not "" and var zone)
        {
            (told, x) = ($"258{zone}", x % ZoneDigits);
        }

        // A code that is not built in can be spelled out with the flag.
        var named = told is null ? null : Find(told);
        CoordinateSystem[] systems = ((named is { IsProjected: true } ? named : null) ?? reading.Crs) is { } one
            ? [one]
            : [.. row.Columns.Layout.Crs.Where(_ => _east != Part.Lon && told is null).Select(name => Find(name)!)];
        if (systems is [{ IsProjected: true }, ..])
        {
            return systems;
        }

        throw NoDegrees(Math.Abs(y) > 90 ? _north : _east, Math.Abs(x) <= 90 && Math.Abs(y) <= 180
            ? " If the two columns are swapped, name them with --column."
            : told is not null && named is null
                ? $" The file names the system {Quoted.Text(told)}, which is not built in: give --crs its PROJ definition."
                : " If the coordinates are projected, name their system with --crs EPSG:n.");
    }

    private CoordinateSystem? Find(string name)
    {
        try
        {
            return _systems.TryGetValue(name, out var known) ? known : _systems[name] = CoordinateSystem.Parse(name);
        }
        catch (FormatException)
        {
            return _systems[name] = null;
        }
    }

    private UserErrorException NoDegrees(Part part, string advice)
    {
        var (kind, limit) = part == _north ? ("latitude", 90) : ("longitude", 180);
        return row.Fault(part, $"is not a {kind}. Give WGS84 degrees from -{limit} to {limit}.{advice}");
    }
}
