using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Geocode.Contracts;

namespace Geocode.Integration.Tests.Messaging.Contract;

public sealed class SchemaTests
{
    /// <summary>With <c>GEOCODE_UPDATE_SCHEMAS=1</c> this writes the files anew.</summary>
    [Theory]
    [InlineData(typeof(ResolveAddress), typeof(AddressResolved))]
    [InlineData(typeof(ResolveAddresses), typeof(AddressesResolved))]
    [InlineData(typeof(SuggestTowns), typeof(TownsSuggested))]
    [InlineData(typeof(CompleteAddress), typeof(AddressCompleted))]
    [InlineData(typeof(ReverseGeocode), typeof(PositionResolved))]
    [InlineData(typeof(ValidateAddresses), typeof(ValidationCompleted))]
    [InlineData(typeof(Reindex), typeof(IndexRebuilt))]
    public void The_published_schemas_follow_the_records_and_the_limits(Type request, Type answer)
    {
        static string Rules(string schema) => Regex.Replace(schema, " *\"description\": .*\n", "");

        foreach (var type in new[] { request, answer })
        {
            var derived = SchemaWriter.Write(type, isRequest: type == request);
            if (Environment.GetEnvironmentVariable("GEOCODE_UPDATE_SCHEMAS") == "1")
            {
                File.WriteAllText(Schemas.PathOf(type.Name), derived);
            }

            Assert.Equal(Rules(derived), Rules(File.ReadAllText(Schemas.PathOf(type.Name))));
        }
    }

    [Theory]
    [InlineData("ResolveAddress", """{"address":"one line"}""")]
    [InlineData("ResolveAddress", """{"maxCandidates":101}""")]
    [InlineData("AddressResolved", """{"requestId":"1","referenceVersion":1}""")]
    [InlineData("TownsSuggested", """{"requestId":"1","referenceVersion":1,"towns":[],"status":"Invalid"}""")]
    public void A_schema_refuses_what_is_not_the_contract(string type, string message) =>
        Assert.False(Schemas.Accept(type, JsonNode.Parse(message)!));
}
