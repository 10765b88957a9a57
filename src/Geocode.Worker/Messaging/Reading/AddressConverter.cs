using System.Collections.Frozen;
using System.Text.Json;
using System.Text.Json.Serialization;
using Geocode.Contracts;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>Reads an address by all the names of its fields, and notes what it has <see cref="PassedOver"/>.</summary>
internal sealed class AddressConverter : JsonConverter<Address>
{
    private static readonly AddressMember[] Members = AddressMember.All;

    private static readonly Dictionary<string, int> Positions =
        Members.Index().ToDictionary(member => member.Item.Name, member => member.Index, StringComparer.OrdinalIgnoreCase);

    private static readonly FrozenDictionary<string, int[]> PositionsOfField = Positions.Values.GroupBy(at => Members[at].Field)
        .ToFrozenDictionary(field => field.Key, field => field.Order().ToArray());

    public override Address Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException();
        }

        var (values, ignored) = (new string?[Members.Length], new List<string>());
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            ReadMember(ref reader, values, ignored);
        }

        var address = Build(field => Chosen(field, values));
        var overruled = Overruled(values);
        overruled.ForEach(at => Note(Members[at].Name, ignored));
        if (ignored.Count > 0)
        {
            new PassedOver(ignored, overruled is [] ? null : Otherwise(values, overruled)).AttachTo(address);
        }

        return address;
    }

    public override void Write(Utf8JsonWriter writer, Address value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, JsonSerializerOptions.Web);

    private static void ReadMember(ref Utf8JsonReader reader, string?[] values, List<string> ignored)
    {
        var name = LenientTextConverter.TextOf(ref reader)!;
        reader.Read();
        var isKnown = Positions.TryGetValue(name, out var at);
        if (isKnown && reader.TokenType is JsonTokenType.String or JsonTokenType.Number or JsonTokenType.Null)
        {
            var text = LenientTextConverter.TextOf(ref reader);
            if (Contradicts(values[at], text))
            {
                // The same name twice: the last counts, as everywhere in JSON.
                Note(name, ignored);
            }

            values[at] = text;
            return;
        }

        if (isKnown && Members[at].MustBeText)
        {
            throw new JsonException(null, $"$.address.{Members[at].Name}", null, null);
        }

        if (IsFilled(reader))
        {
            Note(name, ignored);
        }

        reader.Skip();
    }

    private static bool IsFilled(Utf8JsonReader value) => value.TokenType switch
    {
        JsonTokenType.Null => false,
        JsonTokenType.String => !string.IsNullOrWhiteSpace(LenientTextConverter.TextOf(ref value)),
        JsonTokenType.StartArray or JsonTokenType.StartObject =>
            value.Read() && value.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject),
        _ => true,
    };

    private static void Note(string name, List<string> ignored)
    {
        name = MessageLimits.Cut(name, MessageLimits.IgnoredNameLength);
        if (ignored.Count < MessageLimits.IgnoredNames && !ignored.Contains(name))
        {
            ignored.Add(name);
        }
    }

    /// <summary>The first value that is filled; otherwise the field as it was sent under its own name.</summary>
    private static string? Chosen(string field, string?[] values)
    {
        var positions = PositionsOfField[field];
        foreach (var at in positions)
        {
            if (!string.IsNullOrWhiteSpace(values[at]))
            {
                return values[at];
            }
        }

        return values[positions[0]];
    }

    /// <summary>The names of a field stand together, and the first is never overruled.</summary>
    private static List<int> Overruled(string?[] values)
    {
        var overruled = new List<int>();
        for (var at = 1; at < values.Length; at++)
        {
            if (values[at] is { } value && Members[at].Field == Members[at - 1].Field
                && Contradicts(value, Chosen(Members[at].Field, values)))
            {
                overruled.Add(at);
            }
        }

        return overruled;
    }

    private static Address Otherwise(string?[] values, List<int> overruled) => Build(field =>
        overruled.Where(at => Members[at].Field == field).Select(at => values[at]).FirstOrDefault() ?? Chosen(field, values));

    private static bool Contradicts(string? value, string? chosen) => !string.IsNullOrWhiteSpace(value)
        && !value.AsSpan().Trim().Equals(chosen.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    private static Address Build(Func<string, string?> field) => new()
    {
        Text = field(nameof(Address.Text)),
        Street = field(nameof(Address.Street)),
        Street2 = field(nameof(Address.Street2)),
        Number = field(nameof(Address.Number)),
        Postcode = field(nameof(Address.Postcode)),
        Town = field(nameof(Address.Town)),
        Region = field(nameof(Address.Region)),
        Country = field(nameof(Address.Country)),
    };
}
