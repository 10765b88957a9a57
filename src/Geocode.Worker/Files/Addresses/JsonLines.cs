using System.Text.Json;
using System.Text.RegularExpressions;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Files.Addresses;

/// <summary>
/// One JSON object a line. A key may first appear in the last line, so a first pass finds the columns while it copies the
/// lines to a temporary file. The members of an <c>address</c> object, as in a queue message, are columns of their own.
/// </summary>
internal sealed partial class JsonLines(InputText text) : IDisposable
{
    private const string UnreadColumn = "unread_line";

    private readonly FileStream _copy = TemporaryFile.Create();
    private readonly OrderedDictionary<string, bool> _columns = [];
    private long _keyCharacters;

    public static bool IsJson(InputText text)
    {
        if (ArrayOrIndentedObject().IsMatch(text.Head))
        {
            throw new UserErrorException(
                $"{text.Name} is JSON, but not one object a line. Convert it to JSON Lines, as with jq -c '.[]' or jq -c '.'.");
        }

        return InputFile.Extension(text.Name) is ".jsonl" or ".ndjson" || text.Head.AsSpan().TrimStart().StartsWith('{');
    }

    public AddressTable Read(ReadOptions options)
    {
        using (var copy = new StreamWriter(_copy, leaveOpen: true))
        {
            foreach (var line in TextLines.Read(text))
            {
                copy.WriteLine(line);
                Parse(line).Members.ForEach(member => AddColumn(member.Key));
            }
        }

        _copy.Position = 0;
        string[] header = [.. _columns.Keys];
        if (header is [] or [UnreadColumn])
        {
            throw new UserErrorException(
                $"{text.Name} has no line that is a JSON object with members. Mend it, or pass --input-format lines or csv.");
        }

        var sample = ReadRows().Take(TableStart.SampleRows).Select(row => row.Cells);
        return new(header, new(text.Name, header, sample, options), ReadRows())
        {
            Format = InputFormat.Jsonl,
            Separator = options.Separator ?? ',',
            Fraction = () => (double)_copy.Position / _copy.Length,
        };
    }

    public void Dispose() => _copy.Dispose();

    [GeneratedRegex(@"\A\s*(\[\s*[{\]""]|\{[ \t]*[\r\n])")]
    private static partial Regex ArrayOrIndentedObject();

    private static (JsonElement? Json, List<(string Key, string Value)> Members, string? Fault) Parse(string line)
    {
        try
        {
            var json = JsonElement.Parse(line, new JsonDocumentOptions { AllowTrailingCommas = true });
            if (json.ValueKind == JsonValueKind.String)
            {
                return (null, [("text", json.GetString()!)], null);
            }

            if (json.ValueKind == JsonValueKind.Object && Members(json) is var members
                && members.DistinctBy(m => m.Key).Count() == members.Count)
            {
                // Writing is what finds half a surrogate pair deep inside a value.
                using var check = new Utf8JsonWriter(Stream.Null);
                json.WriteTo(check);
                return (json, members, null);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // The line is kept, as text.
        }

        return (null, [(UnreadColumn, line)], "The line is not a JSON object with distinct keys and valid text.");
    }

    private static List<(string Key, string Value)> Members(JsonElement json) =>
    [
        .. json.EnumerateObject().SelectMany(member =>
            member.Value.ValueKind == JsonValueKind.Object && HeaderWords.Means(member.Name, "address")
                ? member.Value.EnumerateObject().Select(inner =>
                    (json.TryGetProperty(inner.Name, out _) ? $"{member.Name}.{inner.Name}" : inner.Name, Text(inner.Value)))
                : [(member.Name, Text(member.Value))]),
    ];

    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Null => "",
        _ => value.GetRawText(),
    };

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
            var (json, members, fault) = Parse(line);
            var cells = new string[_columns.Count];
            Array.Fill(cells, "");
            members.ForEach(member => cells[_columns.IndexOf(member.Key)] = member.Value);
            yield return new(cells) { Json = json, Fault = fault };
        }
    }
}
