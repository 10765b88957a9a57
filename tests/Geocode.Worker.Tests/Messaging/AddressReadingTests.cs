using System.Text;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Reading;

namespace Geocode.Worker.Tests.Messaging;

public sealed class AddressReadingTests
{
    private static readonly Address Whole = new()
    {
        Text = "t",
        Street = "s",
        Street2 = "s2",
        Number = "12",
        Postcode = "44787",
        Town = "Bochum",
        Region = "NRW",
        Country = "DE",
    };

    [Fact]
    public void Every_field_of_the_contract_is_read()
    {
        var read = Read(JsonSerializer.Serialize(Whole, JsonSerializerOptions.Web));

        Assert.All(typeof(Address).GetProperties(), field => Assert.NotNull(field.GetValue(Whole)));
        Assert.Equal((Whole, null), (read, PassedOver.In(read)));
    }

    [Theory]
    [InlineData("""{"houseNumber":12,"zip":44787,"city":"Bochum","state":"NRW"}""")]
    [InlineData("""{"HouseNumber":"12","POSTALCODE":"44787","C\u0069ty":"Bochum","State":"NRW"}""")]
    [InlineData("""{"number":null,"houseNumber":12,"zip":44787,"postcode":"","town":" ","city":"Bochum","state":"NRW"}""")]
    [InlineData("""{"number":"12","houseNumber":12,"zip":44787,"city":" BOCHUM","town":"Bochum","region":"NRW","state":""}""")]
    public void Other_names_fill_the_same_fields(string json)
    {
        var read = Read(json);

        Assert.Equal(new() { Number = "12", Postcode = "44787", Town = "Bochum", Region = "NRW" }, read);
        Assert.Null(PassedOver.In(read));
    }

    [Theory]
    [InlineData("""{"town":"Essen","city":"Bochum","zip":"2","postalCode":"1"}""")]
    [InlineData("""{"postalCode":"1","zip":"2","city":"Bochum","town":"Essen"}""")]
    public void Of_two_values_for_a_field_the_same_one_counts_in_any_order_and_the_other_is_named(string json)
    {
        var read = Read(json);

        Assert.Equal(new() { Postcode = "1", Town = "Essen" }, read);
        Assert.Equal(["zip", "city"], PassedOver.In(read)!.Names);
        Assert.Equal(new() { Postcode = "2", Town = "Bochum" }, PassedOver.In(read)!.Otherwise);
    }

    [Theory]
    [InlineData("""{"a":"x","b":0,"c":false,"d":[1],"e":{"town":"Köln"},"a":"y","town":"Bonn"}""", "a b c d e")]
    [InlineData("""{"a":null,"b":"","c":" ","d":[],"e":{ },"town":"Bonn"}""", "")]
    [InlineData("""{"country":{"code":"DE"},"city":["Köln"],"state":true,"town":"Bonn"}""", "country city state")]
    [InlineData("""{"town":"Köln","town":"Bonn"}""", "town")]
    [InlineData("""{"\ud800":1,"town":"Bonn"}""", "\uFFFD")]
    public void Filled_members_that_play_no_part_are_named(string json, string names)
    {
        var read = Read(json);

        Assert.Equal(new() { Town = "Bonn" }, read);
        Assert.Equal(names, string.Join(' ', PassedOver.In(read)?.Names ?? []));
    }

    [Fact]
    public void The_names_are_bounded_in_number_and_length()
    {
        var members = Enumerable.Range(100, 500).ToDictionary(i => $"{i}{string.Concat(Enumerable.Repeat("🏠", 200))}", i => i);

        var names = PassedOver.In(Read(JsonSerializer.Serialize(members)))!.Names;

        Assert.Equal(MessageLimits.IgnoredNames, names.Count);
        Assert.All(names, name => Assert.Equal((MessageLimits.IgnoredNameLength - 1, "🏠"), (name.Length, name[^2..])));
    }

    [Fact]
    public void A_released_field_of_the_wrong_type_is_refused_by_its_path() => Assert.Equal(
        "The field address.street has the wrong type.",
        Assert.Throws<BadMessageException>(() => Read("""{"Street":["Markt"]}""")).Message);

    private static Address Read(string address) =>
        new MessageReader(Encoding.UTF8.GetBytes($$"""{"address":{{address}}}"""), null).Read<ResolveAddress>().Address!;
}
