using System.Text;
using System.Text.Json;

namespace Geocode.Worker.Files.Input;

/// <summary>
/// Streams the rows of a JSON text that is not one value a line, and never holds more than <see cref="FileLimits.RowBytes"/>.
/// The rows are the outermost values and the elements of outermost arrays, or else the elements of one named array.
/// </summary>
internal sealed class JsonValues
{
    private const int BlockCharacters = 1 << 16;

    private static readonly JsonReaderOptions Options = new() { AllowMultipleValues = true, AllowTrailingCommas = true };

    private readonly InputText _text;
    private readonly (string Name, int Depth)? _array;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly byte[] _buffer = new byte[FileLimits.RowBytes + (4 * BlockCharacters)];
    private JsonReaderState _state = new(Options);
    private int _start, _end;
    private long _line = 1;
    private bool _isLastBlock, _isAtArray, _isInArray;

    private JsonValues(InputText text, (string Name, int Depth)? array) => (_text, _array) = (text, array);

    /// <summary>Each row as one line of JSON.</summary>
    /// <param name="text">The whole text.</param>
    /// <param name="array">The member that holds the rows, as <see cref="FindArray"/> gives it.</param>
    public static IEnumerable<string> Read(InputText text, (string Name, int Depth)? array = null)
    {
        var values = new JsonValues(text, array);
        while (values.Next() is { } row)
        {
            yield return row;
        }
    }

    /// <summary>
    /// The member that holds the rows, if the text is one object around them: GeoJSON's <c>features</c>, or the first array of
    /// objects for which <paramref name="isRow"/> holds, unless that holds for the names around the array too.
    /// </summary>
    public static (string Name, int Depth)? FindArray(string head, Func<IReadOnlyList<string>, bool> isRow)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head), isFinalBlock: false, new(Options));
        var (outside, inside, path) = (new List<string>(), new List<string>(), new List<string>());
        (string Name, int Depth)? open = null, found = null;
        try
        {
            while (reader.Read())
            {
                var (token, depth) = (reader.TokenType, reader.CurrentDepth);
                if (depth == 0 && token != JsonTokenType.EndObject && (token != JsonTokenType.StartObject || path.Count > 0))
                {
                    return null;
                }

                if (token == JsonTokenType.PropertyName)
                {
                    path = [.. path.Concat(Enumerable.Repeat("", depth)).Take(depth - 1), reader.GetString()!];
                    (open is null ? outside : inside).Add(string.Join('.', path.Skip(open?.Depth ?? 0)));
                }
                else if (token == JsonTokenType.StartArray && open is null)
                {
                    (open, inside) = ((path[^1], depth), []);
                    if (open == ("features", 1) && outside.TrueForAll(name => !isRow([name])))
                    {
                        return open;
                    }
                }
                else if (token == JsonTokenType.EndArray && depth == open?.Depth)
                {
                    (found, open) = (found ?? (isRow([.. inside.Distinct()]) ? open : null), null);
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Whoever reads the text names the fault.
        }

        return isRow(outside) ? null : found ?? (open is not null && isRow([.. inside.Distinct()]) ? open : null);
    }

    private string? Next()
    {
        try
        {
            string? row;
            while ((row = Scan()) is null && !_isLastBlock)
            {
                Fill();
            }

            return row;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = (error as JsonException)?.LineNumber + 1 ?? _line;
            throw new UserErrorException($"{_text.Name}, line {line}: the JSON is broken or cut short. Mend it.", error);
        }
    }

    /// <summary>Reads on to the end of the next row; null if the buffer ends before that.</summary>
    private string? Scan()
    {
        var bytes = _buffer.AsSpan(_start, _end - _start);
        var reader = new Utf8JsonReader(bytes, _isLastBlock, _state);
        string? row = null;
        var done = 0;
        while (row is null && reader.Read())
        {
            if (StartsRow(ref reader))
            {
                var from = (int)reader.TokenStartIndex;
                if (!reader.TrySkip())
                {
                    break;
                }

                row = reader.BytesConsumed - from <= FileLimits.RowBytes
                    ? Encoding.UTF8.GetString(bytes[from..(int)reader.BytesConsumed]).Replace('\r', ' ').Replace('\n', ' ')
                    : throw FileLimits.RowTooLong(_text.Name, _line);
            }

            (done, _state) = ((int)reader.BytesConsumed, reader.CurrentState);
        }

        (_start, _line) = (_start + done, _line + bytes[..done].Count((byte)'\n'));
        return row;
    }

    private bool StartsRow(ref Utf8JsonReader reader)
    {
        var (token, level) = (reader.TokenType, reader.CurrentDepth - (_array?.Depth ?? 0));
        if (level == 0)
        {
            _isInArray = token == JsonTokenType.StartArray && (_array is null || _isAtArray);
            _isAtArray = token == JsonTokenType.PropertyName && _array is var (name, _) && reader.ValueTextEquals(name);
            return _array is null && token is not (JsonTokenType.StartArray or JsonTokenType.EndArray);
        }

        return level == 1 && _isInArray;
    }

    private void Fill()
    {
        if (_end - _start > FileLimits.RowBytes)
        {
            throw FileLimits.RowTooLong(_text.Name, _line);
        }

        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        var pending = _text.Pending();
        var block = pending[..Math.Min(pending.Length, BlockCharacters)];
        _isLastBlock = block.IsEmpty;
        _end += _encoder.GetBytes(block, _buffer.AsSpan(_end), flush: _isLastBlock);
        _text.Advance(block.Length);
    }
}
