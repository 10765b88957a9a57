using System.Globalization;
using System.Text.RegularExpressions;

namespace Geocode.Worker.Geometry.Projections;

/// <summary>A system of coordinates, and the way from it to WGS84 degrees.</summary>
internal sealed partial class CoordinateSystem
{
    private const int HelmertValues = 7;

    private static readonly string[] Understood =
    [
        "proj", "zone", "south", "lat_0", "lon_0", "lat_1", "lat_2", "k", "k_0", "x_0", "y_0", "ellps", "datum", "towgs84",
        "units", "to_meter", "no_defs", "type",
    ];

    private readonly Dictionary<string, string> _values = [];
    private readonly Unprojection? _unproject;
    private readonly Ellipsoid _earth;
    private readonly double[]? _helmert;
    private readonly double _unit, _originLon, _falseEasting, _falseNorthing, _reach;
    private readonly bool _isStrip;

    private CoordinateSystem(string name, string definition, int reachKilometres)
    {
        Name = name;
        foreach (var pair in definition.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('=', 2)))
        {
            var key = pair[0].TrimStart('+');
            _values[key] = Understood.Contains(key) ? pair[^1] : throw Unknown(key);
        }

        var figure = _values.GetValueOrDefault("ellps") ?? _values.GetValueOrDefault("datum", "WGS84");
        _earth = Ellipsoid.Named(figure) ?? throw Unknown(figure);
        _helmert = _values.GetValueOrDefault("towgs84")?.Split(',').Select(ToNumber).Concat(new double[HelmertValues]).ToArray();
        if (_earth != Ellipsoid.Wgs84 && _helmert is null)
        {
            throw new FormatException($"the ellipsoid {figure} needs +towgs84");
        }

        _unit = _values.GetValueOrDefault("units", "m") switch
        {
            "m" => Number("to_meter", 1),
            "ft" => 0.3048,
            "us-ft" => 1200 / 3937.0,
            var other => throw Unknown(other),
        };
        var kind = _values.GetValueOrDefault("proj", "");
        var isUtm = kind == "utm";
        _originLon = double.DegreesToRadians(isUtm ? (6 * Number("zone", double.NaN)) - 183 : Number("lon_0"));
        _falseEasting = isUtm ? 500_000 : Number("x_0");
        _falseNorthing = _values.ContainsKey("south") ? 10_000_000 : Number("y_0");
        (_reach, _isStrip) = (reachKilometres > 0 ? reachKilometres * 1000 : double.PositiveInfinity, isUtm || kind == "tmerc");
        var (lat, scale) = (Angle("lat_0"), isUtm ? 0.9996 : Number("k_0", Number("k", 1)));
        _unproject = kind switch
        {
            "longlat" => null,
            "utm" or "tmerc" => Projection.TransverseMercator(_earth, lat, scale),
            "lcc" => Projection.LambertConic(_earth, lat, scale, Angle("lat_1"), Angle("lat_2", Number("lat_1"))),
            "somerc" => Projection.SwissMercator(_earth, lat, scale),
            "sterea" => Projection.Stereographic(_earth, lat, scale),
            "webmerc" => Projection.WebMercator(_earth),
            _ => throw Unknown($"proj={kind}"),
        };
    }

    public string Name { get; }

    public bool IsProjected => _unproject is not null;

    /// <summary>Takes <c>EPSG:2056</c>, the number alone, GeoJSON's URN, or a definition in PROJ's notation.</summary>
    /// <exception cref="FormatException">The message says what is not understood.</exception>
    public static CoordinateSystem Parse(string text)
    {
        if (text.TrimStart().StartsWith('+'))
        {
            return new("the given system", text, reachKilometres: 0);
        }

        var code = text.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? 4326
            : Code().Match(text) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : throw new FormatException("it is no EPSG code");
        return EpsgCodes.Find(code) is var (definition, reach)
            ? new($"EPSG:{code}", definition, reach)
            : throw new FormatException("that code is not built in");
    }

    /// <summary>Null for a point outside the area that the system is made for.</summary>
    public (double Lat, double Lon)? ToDegrees(double x, double y)
    {
        var (east, north) = ((x * _unit) - _falseEasting, (y * _unit) - _falseNorthing);
        var (lat, lon) = _unproject?.Invoke(east, north) ?? (double.DegreesToRadians(y), double.DegreesToRadians(x));
        lon += _originLon;
        (lat, lon) = _helmert is null ? (lat, lon) : _earth.ToWgs84(lat, lon, _helmert);
        var isInside = (_isStrip ? Math.Abs(east) : double.Hypot(east, north)) <= _reach && Math.Abs(north) < 2.1e7
            && Math.Abs(lat) <= Math.PI / 2 && Math.Abs(lon) < 2 * Math.PI;
        return isInside ? (double.RadiansToDegrees(lat), Math.IEEERemainder(double.RadiansToDegrees(lon), 360)) : null;
    }

    [GeneratedRegex(@"\A\s*(?:.*EPSG[:/ ]+(?:[0-9.]+[:/])?)?([0-9]{4,6})(?:[.,]0)?\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    private static FormatException Unknown(string word) => new($"{word} is not supported");

    private static double ToNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : throw Unknown(text);

    private double Number(string key, double otherwise = 0) =>
        _values.TryGetValue(key, out var text) ? ToNumber(text) : otherwise;

    private double Angle(string key, double otherwise = 0) => double.DegreesToRadians(Number(key, otherwise));
}
