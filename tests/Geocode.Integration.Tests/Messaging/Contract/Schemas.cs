using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Geocode.Testing;
using Json.Schema;

namespace Geocode.Integration.Tests.Messaging.Contract;

/// <summary>The published JSON Schemas.</summary>
internal static class Schemas
{
    private static readonly ConcurrentDictionary<string, JsonSchema> Loaded = new();

    public static string PathOf(string type) => Repository.PathOf($"src/Geocode.Contracts/Schemas/{type}.schema.json");

    public static bool Accept(string type, JsonNode message) => Evaluate(type, message, OutputFormat.Flag).IsValid;

    public static void AssertValid(string type, JsonNode message)
    {
        if (!Accept(type, message))
        {
            Assert.Fail($"{message}\nis no {type}: {JsonSerializer.Serialize(Evaluate(type, message, OutputFormat.List))}");
        }
    }

    private static EvaluationResults Evaluate(string type, JsonNode message, OutputFormat format) => Loaded
        .GetOrAdd(type, _ => JsonSchema.FromText(File.ReadAllText(PathOf(type)), new() { SchemaRegistry = new() }))
        .Evaluate(JsonSerializer.SerializeToElement(message), new() { OutputFormat = format });
}
