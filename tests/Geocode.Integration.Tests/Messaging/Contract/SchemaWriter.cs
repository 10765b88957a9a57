using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Testing;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Reading;

namespace Geocode.Integration.Tests.Messaging.Contract;

/// <summary>Derives the JSON Schema of a message from its record, its XML comments and the limits.</summary>
internal static partial class SchemaWriter
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Default)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    private static readonly Dictionary<string, XElement> Comments =
        XDocument.Load(Path.Combine(AppContext.BaseDirectory, "Geocode.Contracts.xml")).Descendants("member")
            .ToDictionary(member => member.Attribute("name")!.Value, member => member.Element("summary")!);

    private static readonly HashSet<string> Released =
        [.. File.ReadLines(Repository.PathOf("src/Geocode.Contracts/PublicAPI.Shipped.txt")).Select(line => line.Split(' ')[0])];

    public static string Write(Type message, bool isRequest)
    {
        var exporter = new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = (context, node) => Annotate(context, node.AsObject(), isRequest),
        };
        var schema = Options.GetJsonSchemaAsNode(message, exporter).AsObject();
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", message.Name);
        schema.Insert(2, "description", Comment($"T:{message.FullName}"));
        return EachListOnOneLine().Replace(
            schema.ToJsonString(Options), list => Blanks().Replace(list.Value, "").Replace(",", ", ")) + "\n";
    }

    private static JsonObject Annotate(JsonSchemaExporterContext context, JsonObject node, bool isRequest)
    {
        if (context.PropertyInfo is { AttributeProvider: PropertyInfo property })
        {
            node.Insert(0, "description", Comment($"P:{property.DeclaringType!.FullName}.{property.Name}"));
            foreach (var (keyword, bound) in isRequest ? Bounds(property.Name) : [])
            {
                node[keyword] = bound;
            }
        }

        if (context.TypeInfo.Type == typeof(Address))
        {
            AddOtherNames(node["properties"]!.AsObject());
        }

        // A worker writes every field of an answer, but for those that only a refusal has.
        if (!isRequest && node.ContainsKey("properties"))
        {
            node["required"] = JsonSerializer.SerializeToNode(context.TypeInfo.Properties
                .Where(field => !field.AttributeProvider!.IsDefined(typeof(JsonIgnoreAttribute), inherit: false))
                .Where(field => !WasAddedLater((PropertyInfo)field.AttributeProvider!))
                .Select(field => field.Name));
        }

        return node;
    }

    private static void AddOtherNames(JsonObject fields)
    {
        foreach (var member in AddressMember.All.Where(member => !fields.ContainsKey(member.Name)))
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(member.Field);
            fields[member.Name] = fields[name]!.DeepClone();
            fields[member.Name]!["description"] = $"Another name for {name}.";
        }
    }

    /// <summary>The answers of released workers lack such a field, and must stay valid.</summary>
    private static bool WasAddedLater(PropertyInfo field) =>
        Released.Contains(field.DeclaringType!.FullName!)
        && !Released.Contains($"{field.DeclaringType.FullName}.{field.Name}.get");

    private static (string, int)[] Bounds(string property) => property switch
    {
        "RequestId" or "Id" => [("maxLength", MessageLimits.IdLength)],
        "Text" or "Street" or "Street2" or "Number" or "Postcode" or "Town" or "Region" or "Country" or "Prefix" =>
            [("maxLength", AddressLimits.FieldLength)],
        "MaxCandidates" or "Limit" => [("minimum", 1), ("maximum", AddressLimits.Candidates)],
        "Lat" => [("minimum", -90), ("maximum", 90)],
        "Lon" => [("minimum", -180), ("maximum", 180)],
        "RadiusMetres" => [("minimum", 0)],
        "Items" => [("minItems", 1), ("maxItems", MessageLimits.BatchItems)],
        _ => [],
    };

    private static string Comment(string member) => Blanks().Replace(
        string.Concat(Comments[member].Nodes().Select(node => node switch
        {
            XElement { Name.LocalName: "see" } link => link.Attribute("cref")!.Value.Split('.')[^1],
            XElement element => element.Value,
            _ => ((XText)node).Value,
        })).Trim(),
        " ");

    [GeneratedRegex(@"\[\s[^\[\]{}]*\]")]
    private static partial Regex EachListOnOneLine();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
