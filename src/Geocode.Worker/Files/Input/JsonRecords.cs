using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Geocode.Worker.Files.Input;

/// <summary>
/// The objects of a JSON file, one at a time: those of an array, the features of a GeoJSON collection, or objects that follow
/// each other, on one line each or indented. Only brackets are counted here; each object is then parsed by itself.
/// </summary>
internal sealed partial class JsonRecords(InputText text)
{
    private const int End = -1;
    private const char RecordSeparator = '\u001E';

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true };

    private readonly StringBuilder _object = new();
    private long _line = 1;

    /// <summary>The line on which the current object starts.</summary>
    public long Line { get; private set; }

    /// <summary>The members of a collection that stand before its features, such as <c>crs</c>.</summary>
    public JsonElement? Collection { get; private set; }

    public static bool IsJson(InputText text) => Start().IsMatch(text.Head);

    public IEnumerable<JsonElement> Read()
    {
        for (var next = NextToken(); next != End; next = NextToken())
        {
            if (next != '[' && ReadObject(next, mayBeCollection: true) is { } alone)
            {
                yield return alone;
                continue;
            }

            for (var item = NextToken(); item != ']'; item = NextToken())
            {
                yield return ReadObject(item, mayBeCollection: false)!.Value;
            }

            if (next != '[')
            {
                _object.Clear().Append("{\"features\":[]");
                ReadToClose(mayBeCollection: false);
                Parse();
            }
        }
    }

    [GeneratedRegex(@"\A[\s\u001E]*(\{\s*[""}]|\[\s*[{\]])")]
    private static partial Regex Start();

    [GeneratedRegex("""[{,]\s*"features"\s*:\s*\[\z""", RegexOptions.RightToLeft)]
    private static partial Regex FeaturesOpen();

    /// <summary>Null for a collection, whose features come next.</summary>
    private JsonElement? ReadObject(int first, bool mayBeCollection)
    {
        Line = _line;
        if (first != '{')
        {
            throw first == End ? CutShort() : Fault($"{Quoted.Text($"{(char)first}")} stands where an object should begin");
        }

        _object.Clear().Append('{');
        if (ReadToClose(mayBeCollection))
        {
            return Parse();
        }

        _object.Append("]}");
        Collection = Parse();
        return null;
    }

    /// <summary>False if it stopped where the features of a collection open.</summary>
    private bool ReadToClose(bool mayBeCollection)
    {
        var (depth, inString, isEscaped) = (1, false, false);
        for (var pending = text.Pending(); !pending.IsEmpty; pending = text.Pending())
        {
            var (length, isList) = (0, false);
            while (length < pending.Length && depth > 0 && !isList)
            {
                var c = pending[length++];
                if (inString)
                {
                    (inString, isEscaped) = (isEscaped || c != '"', !isEscaped && c == '\\');
                    continue;
                }

                inString = c == '"';
                depth += c is '{' or '[' ? 1 : c is '}' or ']' ? -1 : 0;
                isList = mayBeCollection && c == '[' && depth == 2;
            }

            _object.Append(pending[..length]);
            _line += pending[..length].Count('\n');
            text.Advance(length);
            if (_object.Length > FileLimits.RowBytes)
            {
                throw FileLimits.RowTooLong(text.Name, Line);
            }

            if (depth == 0 || (isList && OpensFeatures()))
            {
                return depth == 0;
            }
        }

        throw CutShort();
    }

    private bool OpensFeatures()
    {
        const int Lookback = 200;
        var start = Math.Max(0, _object.Length - Lookback);
        return FeaturesOpen().IsMatch(_object.ToString(start, _object.Length - start));
    }

    private JsonElement Parse()
    {
        try
        {
            return JsonElement.Parse(_object.ToString(), Lenient);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            Line += (error as JsonException)?.LineNumber ?? 0;
            throw Fault("the text is not valid JSON");
        }
    }

    private int NextToken()
    {
        while (text.Pending() is [var c, ..])
        {
            text.Advance(1);
            _line += c == '\n' ? 1 : 0;
            if (!char.IsWhiteSpace(c) && c is not (',' or RecordSeparator or '\uFEFF'))
            {
                return c;
            }
        }

        return End;
    }

    private UserErrorException CutShort() =>
        new($"{text.Name}, line {Line}: a bracket or quote is never closed. Mend it, or download the file again.");

    private UserErrorException Fault(string fault) =>
        new($"{text.Name}, line {Line}: {fault}. Mend it, or export the file again.");
}
