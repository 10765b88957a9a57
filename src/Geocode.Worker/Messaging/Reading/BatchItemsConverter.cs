using System.Text.Json;
using System.Text.Json.Serialization;
using Geocode.Contracts;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>Reads the items of a batch one by one, so that a malformed item loses its address and harms no other.</summary>
internal sealed class BatchItemsConverter : JsonConverter<IReadOnlyList<AddressItem>>
{
    public override bool HandleNull => true;

    public override IReadOnlyList<AddressItem> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var items = new List<AddressItem>();
        if (reader.TokenType == JsonTokenType.Null)
        {
            return items;
        }

        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException();
        }

        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (items.Count == MessageLimits.BatchItems)
            {
                throw new BadMessageException($"The batch has more items than the limit of {MessageLimits.BatchItems:N0}.");
            }

            items.Add(TryRead<AddressItem>(ref reader, options) ?? IdOnly(ref reader, options));
        }

        return items;
    }

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<AddressItem> value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize<IEnumerable<AddressItem>>(writer, value, options);

    private static AddressItem IdOnly(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        var id = TryRead<Identified>(ref reader, options)?.Id;
        reader.Skip();
        return new() { Id = id };
    }

    /// <summary>It calls the converter itself, since the serializer would first skip over the item to find its end.</summary>
    private static T? TryRead<T>(ref Utf8JsonReader reader, JsonSerializerOptions options)
        where T : class
    {
        var start = reader;
        try
        {
            return reader.TokenType == JsonTokenType.StartObject
                ? ((JsonConverter<T>)options.GetConverter(typeof(T))).Read(ref reader, typeof(T), options)
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            reader = start;
            return null;
        }
    }

    private sealed record Identified(string? Id);
}
