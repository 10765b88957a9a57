using System.Globalization;
using System.Text.Json;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Reference.Records;

/// <summary>GeoJSON features, or plain objects, as rows. Nested members are columns too, and a geometry is two.</summary>
internal sealed class JsonFeatures : IRecords
{
    public const string X = "geometry x";
    public const string Y = "geometry y";

    // Writers leave out empty members, so one object does not show all columns.
    private const int SampleRows = 200;

    private readonly JsonRecords _json;
    private readonly IEnumerator<JsonElement> _objects;
    private readonly OrderedDictionary<string, int> _columns = [];
    private readonly Queue<(long Line, List<string?> Cells)> _ahead = [];
    private readonly string _name;
    private List<string?> _cells = [];

    public JsonFeatures(InputText text)
    {
        (_name, _json) = (text.Name, new(text));
        _objects = _json.Read().GetEnumerator();
        for (var more = true; more && _ahead.Count < SampleRows;)
        {
            more = ReadAhead();
        }

        Header = [.. _columns.Keys];
    }

    public string[] Header { get; private set; }

    public long Line { get; private set; }

    public string? Crs => Member(Member(Member(_json.Collection, "crs"), "properties"), "name")?.GetRawText().Trim('"');

    public bool Read()
    {
        if (_ahead.Count == 0 && !ReadAhead())
        {
            return false;
        }

        (Line, _cells) = _ahead.Dequeue();
        Header = Header.Length == _columns.Count ? Header : [.. _columns.Keys];
        return true;
    }

    public string Text(int column) => column < _cells.Count ? _cells[column] ?? "" : "";

    public void Dispose() => _objects.Dispose();

    private static JsonElement? Member(JsonElement? json, string name) =>
        json is { ValueKind: JsonValueKind.Object } parent && parent.TryGetProperty(name, out var member) ? member : null;

    /// <summary>The corners of a point, line or area, at any depth of nesting.</summary>
    private static IEnumerable<(double X, double Y)> Corners(JsonElement? json) =>
        json is not { ValueKind: JsonValueKind.Array } list ? []
        : list.GetArrayLength() >= 2 && list[0].ValueKind == JsonValueKind.Number ? [(list[0].GetDouble(), list[1].GetDouble())]
        : list.EnumerateArray().SelectMany(inner => Corners(inner));

    private bool ReadAhead()
    {
        if (!_objects.MoveNext())
        {
            return false;
        }

        var cells = new List<string?>(_columns.Count);
        try
        {
            var json = _objects.Current;
            AddMembers(cells, Member(json, "properties") is { ValueKind: JsonValueKind.Object } own ? own : json, "");
            if (Corners(Member(Member(json, "geometry"), "coordinates")).ToList() is [_, ..] corners)
            {
                Add(cells, X, Middle(corners.Select(corner => corner.X)));
                Add(cells, Y, Middle(corners.Select(corner => corner.Y)));
            }
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw new UserErrorException(
                $"{_name}, line {_json.Line}: a coordinate is no number, or a text is not valid Unicode. Mend it.", error);
        }

        _ahead.Enqueue((_json.Line, cells));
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
