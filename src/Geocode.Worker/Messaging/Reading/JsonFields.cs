using System.Text.Json;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>
/// The first fields of a JSON object, as far as it can be read. A broken message often still says who sent it.
/// </summary>
internal sealed class JsonFields
{
    /// <summary>Far more than an envelope has; it bounds the memory that a message of nothing but keys can take.</summary>
    private const int MostFields = 100;

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _values = new(StringComparer.OrdinalIgnoreCase);

    public JsonFields(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span, MessageReader.Syntax);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                return;
            }

            while (_values.Count < MostFields && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = reader.GetString()!;
                reader.Read();
                var start = (int)reader.TokenStartIndex;
                _values[name] = json[start..];
                reader.Skip();
                _values[name] = json[start..(int)reader.BytesConsumed];
            }

            IsWhole = !reader.Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            IsWhole = false;
        }
    }

    /// <summary>Whether the text is one valid object and all of it was read.</summary>
    public bool IsWhole { get; }

    /// <summary>The JSON text of a field; empty if there is none. A value that breaks off runs to the end of the text.</summary>
    public ReadOnlyMemory<byte> this[string name] => _values.GetValueOrDefault(name);

    public string? Text(string name)
    {
        if (this[name].Span is [] or [(byte)'{' or (byte)'[', ..])
        {
            return null;
        }

        var reader = new Utf8JsonReader(this[name].Span);
        return reader.Read() ? LenientTextConverter.TextOf(ref reader) : null;
    }
}
