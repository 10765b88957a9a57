using System.Buffers;
using System.Text.Json;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Files.Addresses;

/// <summary>A JSON value as a row. What is nested and holds parts of an address becomes columns: <c>billing.city</c>.</summary>
/// <param name="Json">The object; for a GeoJSON feature, its properties.</param>
/// <param name="Members">The columns and their cells.</param>
/// <param name="Fault">Why the value is no row.</param>
internal sealed record JsonRow(JsonElement? Json, List<(string Key, string Value)> Members, string? Fault = null)
{
    public const string UnreadColumn = "unread_line";

    /// <param name="line">One JSON value.</param>
    /// <param name="partOf">As <see cref="HeaderPart.Of(string)"/>, which is too slow to ask for each row.</param>
    public static JsonRow Parse(string line, Func<string, HeaderPart?> partOf)
    {
        try
        {
            // A GeoJSON text sequence starts each line with a record separator.
            var json = JsonElement.Parse(line.TrimStart('\u001E'), new JsonDocumentOptions { AllowTrailingCommas = true });
            if (json.ValueKind == JsonValueKind.String)
            {
                return new(null, [("text", json.GetString()!)]);
            }

            if (json.ValueKind == JsonValueKind.Object)
            {
                // Writing is what finds half a surrogate pair deep inside a value.
                using var check = new Utf8JsonWriter(Stream.Null);
                json.WriteTo(check);
                json = Properties(json) ?? json;
                List<(string Key, string Value)> members = [.. json.EnumerateObject().SelectMany(m => Columns(json, m, partOf))];
                if (members.DistinctBy(member => member.Key).Count() == members.Count)
                {
                    return new(json, members);
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // The line is kept, as text.
        }

        return new(null, [(UnreadColumn, line)], "The line is not a JSON object with distinct keys and valid text.");
    }

    /// <summary>A feature's properties, with its id and geometry, unless that geometry is an earlier result.</summary>
    private static JsonElement? Properties(JsonElement json)
    {
        var isFeature = json.TryGetProperty("geometry", out _)
            || (json.TryGetProperty("type", out var type) && type.ValueKind == JsonValueKind.String
                && type.ValueEquals("Feature"));
        if (!isFeature || !json.TryGetProperty("properties", out var properties) || properties.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var bytes = new ArrayBufferWriter<byte>();
        using (var row = new Utf8JsonWriter(bytes))
        {
            row.WriteStartObject();
            foreach (var member in properties.EnumerateObject())
            {
                member.WriteTo(row);
            }

            foreach (var member in json.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null
                && member.Name is not ("type" or "properties")
                && !(member.Name == "geometry" && properties.TryGetProperty("geo_status", out _))))
            {
                row.WritePropertyName($"feature_{member.Name}");
                member.Value.WriteTo(row);
            }

            row.WriteEndObject();
        }

        return JsonElement.Parse(bytes.WrittenSpan);
    }

    /// <summary>The members of an <c>address</c> object, as in a queue message, keep their bare names if free.</summary>
    private static IEnumerable<(string, string)> Columns(
        JsonElement row, JsonProperty member, Func<string, HeaderPart?> partOf) =>
        member.Value.ValueKind == JsonValueKind.Object && partOf(member.Name) is { Meaning: "address", Set: "" }
            ? member.Value.EnumerateObject().SelectMany(inner => Columns(
                row.TryGetProperty(inner.Name, out _) ? $"{member.Name}.{inner.Name}" : inner.Name,
                inner.Name,
                inner.Value,
                partOf))
            : Columns(member.Name, member.Name, member.Value, partOf);

    private static IEnumerable<(string, string)> Columns(
        string key, string name, JsonElement value, Func<string, HeaderPart?> partOf) => value.ValueKind switch
        {
            JsonValueKind.Object when HoldsAddress(value, partOf) || partOf(name) is { IsSure: true } =>
                value.EnumerateObject().SelectMany(inner => Columns($"{key}.{inner.Name}", inner.Name, inner.Value, partOf)),
            JsonValueKind.Array when HoldsAddress(value, partOf) =>
                value.EnumerateArray().SelectMany((inner, i) => Columns($"{key}.{i + 1}", "", inner, partOf)),
            JsonValueKind.Array when partOf(name) is { IsSure: true }
                && value.EnumerateArray().All(line => line.ValueKind == JsonValueKind.String) =>
                [(key, string.Join(", ", value.EnumerateArray().Select(line => line.GetString()).Where(line => line != "")))],
            JsonValueKind.String => [(key, value.GetString()!)],
            JsonValueKind.Null => [(key, "")],
            _ => [(key, value.GetRawText())],
        };

    private static bool HoldsAddress(JsonElement value, Func<string, HeaderPart?> partOf) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Any(member => HoldsAddress(member.Value, partOf)
            || partOf(member.Name) is { IsSure: true, Meaning: "address" or "street" or "postcode" or "town" }),
        JsonValueKind.Array => value.EnumerateArray().Any(element => HoldsAddress(element, partOf)),
        _ => false,
    };
}
