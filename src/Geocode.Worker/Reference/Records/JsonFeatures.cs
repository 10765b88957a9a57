using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Reference.Records;

/// <summary>GeoJSON features, or plain objects, as rows. Nested members are columns too, and a geometry is two.</summary>
internal sealed partial class JsonFeatures : IRecords
{
    public const string X = "geometry x";
    public const string Y = "geometry y";

    // Writers leave out empty members, so one object does not show all columns.
    private const int SampleRows = 200;

    private const char RecordSeparator = '\u001E';

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true };

    private readonly IEnumerator<string> _objects;
    private readonly OrderedDictionary<string, int> _columns = [];
    private readonly Queue<List<string?>> _ahead = [];
    private readonly string _name;
    private List<string?> _cells = [];
    private long _parsed;

    /// <param name="text">An array of objects, a collection of features, or objects that follow each other.</param>
    /// <param name="isStreet">Whether a key names a street, which tells the array of addresses from any other.</param>
    public JsonFeatures(InputText text, Func<string, bool> isStreet)
    {
        var array = JsonValues.FindArray(text.Head, keys => keys.Any(key => isStreet(key.Split('.')[^1])));

        // Only reading by lines copes with record separators, and with the byte-order marks of files that were joined.
        _objects = (array is null && ObjectLines().IsMatch(text.Head) ? TextLines.Read(text) : JsonValues.Read(text, array))
            .GetEnumerator();
        (_name, Crs) = (text.Name, DeclaredCrs().Match(text.Head) is { Success: true } crs ? crs.Groups[1].Value : null);
        for (var more = true; more && _ahead.Count < SampleRows;)
        {
            more = ReadAhead();
        }

        Header = [.. _columns.Keys];
    }

    public string[] Header { get; private set; }

    public string Where => $"object {_parsed - _ahead.Count}";

    public string? Crs { get; }

    public static bool IsJson(InputText text) => Start().IsMatch(text.Head);

    public bool Read()
    {
        if (_ahead.Count == 0 && !ReadAhead())
        {
            return false;
        }

        _cells = _ahead.Dequeue();
        Header = Header.Length == _columns.Count ? Header : [.. _columns.Keys];
        return true;
    }

    public string Text(int column) => column < _cells.Count ? _cells[column] ?? "" : "";

    public void Dispose() => _objects.Dispose();

    // Behind a comment or a code fence it is broken JSON, and still no CSV.
    [GeneratedRegex(@"\A[\s\u001E]*((//|/\*|#|```)[^\n]*\n\s*)*(\{\s*[""}]|\[\s*[{\]])")]
    private static partial Regex Start();

    [GeneratedRegex(@"\A[\s\u001E]*\{[^\r\n]*\}[ \t]*([\r\n][\s\u001E\uFEFF]*\{|\s*\z)")]
    private static partial Regex ObjectLines();

    [GeneratedRegex("""
        "crs"\s*:\s*\{[^{}]*\{\s*"name"\s*:\s*"([^"]*)"
        """)]
    private static partial Regex DeclaredCrs();

    private static JsonElement? Member(JsonElement? json, string name) =>
        json is { ValueKind: JsonValueKind.Object } parent && parent.TryGetProperty(name, out var member) ? member : null;

    /// <summary>The corners of a point, line or area, at any depth of nesting.</summary>
    private static IEnumerable<(double X, double Y)> Corners(JsonElement? json) =>
        json is not { ValueKind: JsonValueKind.Array } list ? []
        : list.GetArrayLength() >= 2 && list[0].ValueKind is JsonValueKind.Number or JsonValueKind.String
            ? [(Number(list[0]), Number(list[1]))]
        : list.EnumerateArray().SelectMany(inner => Corners(inner));

    /// <summary>An export from a table may put it in quotes. Other text counts as no position.</summary>
    private static double Number(JsonElement json) => json.ValueKind != JsonValueKind.String ? json.GetDouble()
        : double.TryParse(json.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
        : double.NaN;

    private bool ReadAhead()
    {
        if (!_objects.MoveNext())
        {
            return false;
        }

        var cells = new List<string?>(_columns.Count);
        try
        {
            _parsed++;
            using var document = JsonDocument.Parse(_objects.Current.TrimStart(RecordSeparator), Lenient);
            var json = document.RootElement;
            AddMembers(cells, Member(json, "properties") is { ValueKind: JsonValueKind.Object } own ? own : json, "");
            if (Corners(Member(Member(json, "geometry"), "coordinates")).ToList() is [_, ..] corners)
            {
                Add(cells, X, Middle(corners.Select(corner => corner.X)));
                Add(cells, Y, Middle(corners.Select(corner => corner.Y)));
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new UserErrorException(
                $"{_name}, object {_parsed}: the JSON is broken or cut short, or a coordinate is no number. Mend it.", error);
        }

        _ahead.Enqueue(cells);
        return true;

        static string Middle(IEnumerable<double> values) =>
            ((values.Min() + values.Max()) / 2).ToString(CultureInfo.InvariantCulture);
    }

    private void AddMembers(List<string?> cells, JsonElement json, string parent)
    {
        foreach (var member in json.EnumerateObject())
        {
            var value = member.Value;
            if (value.ValueKind == JsonValueKind.Object && member.Name != "geometry")
            {
                AddMembers(cells, value, member.Name);
            }
            else if (value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
            {
                var text = value.ValueKind == JsonValueKind.Null ? "" : value.ToString().Trim();
                var isTaken = _columns.TryGetValue(member.Name, out var column) && cells.ElementAtOrDefault(column) is not null;
                Add(cells, isTaken ? $"{parent}.{member.Name}" : member.Name, text);
            }
        }
    }

    private void Add(List<string?> cells, string name, string text)
    {
        _columns.TryAdd(name, _columns.Count);
        var column = _columns.Count <= FileLimits.Columns ? _columns[name] : throw FileLimits.TooManyColumns(_name);
        while (cells.Count <= column)
        {
            cells.Add(null);
        }

        cells[column] = text;
    }
}
