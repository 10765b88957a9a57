using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Geocode.Contracts;

namespace Geocode.Worker.Messaging.Answering;

/// <summary>Writes the messages that a worker sends. A type that is not listed here is written by reflection.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(AddressResolved))]
[JsonSerializable(typeof(AddressesResolved))]
[JsonSerializable(typeof(TownsSuggested))]
[JsonSerializable(typeof(AddressCompleted))]
[JsonSerializable(typeof(PositionResolved))]
[JsonSerializable(typeof(ValidationCompleted))]
[JsonSerializable(typeof(IndexRebuilt))]
[JsonSerializable(typeof(Reindex))]
[JsonSerializable(typeof(IReadOnlyList<Candidate>))]
internal sealed partial class ContractJson : JsonSerializerContext
{
    /// <summary>Letters such as ö stay readable; the text is never embedded in HTML.</summary>
    public static JsonWriterOptions WriterOptions =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static void Write(Utf8JsonWriter writer, object message) =>
        JsonSerializer.Serialize(writer, message, message.GetType(), Any.Options);

    /// <summary>Apart, because the generated half of the class may be initialised after this half.</summary>
    private static class Any
    {
        public static readonly JsonSerializerOptions Options = new(Default.Options)
        {
            TypeInfoResolver = JsonTypeInfoResolver.Combine(Default, new DefaultJsonTypeInfoResolver()),
        };
    }
}
