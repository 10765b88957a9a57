using System.Text.RegularExpressions;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Files.Addresses;

/// <summary>
/// JSON Lines, a JSON array or GeoJSON. A key may first appear in the last row, so a first pass finds the columns while it
/// copies the rows to a temporary file, one a line.
/// </summary>
internal sealed partial class JsonFile(InputText text, ReadOptions options) : IDisposable
{
    private const int MostRememberedKeys = 10_000;
    private const int LongestRememberedKey = 200;

    private readonly FileStream _copy = TemporaryFile.Create();
    private readonly OrderedDictionary<string, bool> _columns = [];
    private readonly Dictionary<string, HeaderPart?> _parts = [];
    private long _keyCharacters;

    public static bool IsJson(InputText text) => InputFile.Extension(text.Name) is ".jsonl" or ".ndjson"
        || text.Head.AsSpan().TrimStart().TrimStart('\u001E').StartsWith('{') || Document().IsMatch(text.Head);

    /// <summary>Reads the given form of JSON, or else the one that it detects.</summary>
    public AddressTable Read(InputFormat? format)
    {
        var array = format == InputFormat.Jsonl ? null : JsonValues.FindArray(text.Head, IsAddress);
        format ??= array is not null || Document().IsMatch(text.Head) || IndentedObject().IsMatch(text.Head)
            ? InputFormat.Json
            : InputFormat.Jsonl;
        using (var copy = new StreamWriter(_copy, leaveOpen: true))
        {
            foreach (var line in format == InputFormat.Jsonl ? TextLines.Read(text) : JsonValues.Read(text, array))
            {
                copy.WriteLine(line);
                JsonRow.Parse(line, PartOf).Members.ForEach(member => AddColumn(member.Key));
            }
        }

        string[] header = _copy.Length == 0 && format != InputFormat.Jsonl ? ["text"] : [.. _columns.Keys];
        if (header is [] or [JsonRow.UnreadColumn])
        {
            throw new UserErrorException(
                $"{text.Name} has no line that is a JSON object with members. Mend it, or pass --input-format lines or csv.");
        }

        var sample = ReadRows().Take(TableStart.SampleRows).Select(row => row.Cells);
        return new(header, new(text.Name, header, sample, options), ReadRows())
        {
            Format = array is ("features", 1) ? InputFormat.GeoJson : format.Value,
            Separator = options.Separator ?? ',',
            Fraction = () => (double)_copy.Position / Math.Max(1, _copy.Length),
            Note = array is (var name, _) and not ("features", 1)
                ? $"The rows are the elements of {Quoted.Text(name)}; what stands around that array was left out."
                : null,
        };
    }

    public void Dispose() => _copy.Dispose();

    // Behind a comment or a code fence it is broken JSON, and still no list of lines.
    [GeneratedRegex(@"\A\s*(\[\s*[{\]""]|((//|/\*|#|```)[^\n]*\n\s*)+[\[{]\s*[{""])")]
    private static partial Regex Document();

    // A first line that breaks off where more must follow.
    [GeneratedRegex(@"\A\s*\{([^\r\n]*[{\[,])?[ \t]*([\r\n]+[ \t]*[""}]|[\r\n]+[ \t]+\{)")]
    private static partial Regex IndentedObject();

    private bool IsAddress(IReadOnlyList<string> keys) => keys.Any(ColumnFinder.Recognizer([], options))
        || new AddressSets([.. keys.Take(FileLimits.Columns)], _ => true).Names is [_, ..];

    /// <summary>A key on the path of a flag, as in <c>--column street=dostawa.ulica</c>, is opened like a known one.</summary>
    private HeaderPart? PartOf(string key)
    {
        if (!_parts.TryGetValue(key, out var part))
        {
            var isOnPath = options.Columns.Any(flag => flag.Header.Split('.').SkipLast(1).Contains(key));
            part = HeaderPart.Of(isOnPath ? "street" : key);
            if (_parts.Count < MostRememberedKeys && key.Length <= LongestRememberedKey)
            {
                _parts[key] = part;
            }
        }

        return part;
    }

    private void AddColumn(string key)
    {
        _keyCharacters += _columns.TryAdd(key, true) ? key.Length : 0;
        if (_columns.Count > FileLimits.Columns)
        {
            throw FileLimits.TooManyColumns(text.Name);
        }

        if (_keyCharacters > FileLimits.RowBytes)
        {
            throw new UserErrorException(
                $"{text.Name}: its keys together are longer than the limit of 1 MiB for a row. Shorten them.");
        }
    }

    private IEnumerable<AddressRow> ReadRows()
    {
        _copy.Position = 0;
        using var reader = new StreamReader(_copy, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            var row = JsonRow.Parse(line, PartOf);
            string[] cells = [.. Enumerable.Repeat("", _columns.Count)];
            row.Members.ForEach(member => cells[_columns.IndexOf(member.Key)] = member.Value);
            yield return new(cells) { Json = row.Json, Fault = row.Fault };
        }
    }
}
