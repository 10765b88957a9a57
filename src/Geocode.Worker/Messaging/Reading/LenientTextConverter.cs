using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>
/// Reads a text field as senders write it: a number counts as its digits, and what is not valid Unicode becomes U+FFFD.
/// </summary>
internal sealed class LenientTextConverter : JsonConverter<string>
{
    public static string? TextOf(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Number:
                return Encoding.UTF8.GetString(reader.ValueSpan);
            case JsonTokenType.String or JsonTokenType.PropertyName when !reader.ValueIsEscaped:
                return Encoding.UTF8.GetString(reader.ValueSpan);
            case JsonTokenType.String or JsonTokenType.PropertyName:
                try
                {
                    return reader.GetString();
                }
                catch (InvalidOperationException)
                {
                    // Every JSON escape is also one of Regex, which does not mind a lone surrogate. Encoding replaces it.
                    return Encoding.UTF8.GetString(
                        Encoding.UTF8.GetBytes(Regex.Unescape(Encoding.UTF8.GetString(reader.ValueSpan))));
                }

            default:
                return null;
        }
    }

    public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        TextOf(ref reader) ?? throw new JsonException();

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
