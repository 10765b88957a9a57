using System.Text.Json;
using System.Text.Json.Serialization;

namespace Geocode.Engine.Countries;

/// <summary>The countries and regions of countries.json, which is read on first use.</summary>
internal static class CountryList
{
    private static readonly Lazy<Country[]> Countries = new(Read);

    private static readonly Lazy<NameLookup<Country>> ByName = new(() => new(
    [
        .. All.SelectMany(country => new[] { (country.Code, country), (country.Alpha3, country) }),
        .. All.SelectMany(country => country.Names.Select(name => (name, country))),
        .. All.Where(country => country.CarCode is not null).Select(country => (country.CarCode!, country)),
    ]));

    public static IReadOnlyList<Country> All => Countries.Value;

    /// <summary>Takes an ISO code, a name or a car code, in that order.</summary>
    public static Country? Find(string codeOrName) => ByName.Value.Find(codeOrName);

    private static Country[] Read()
    {
        using var json = typeof(CountryList).Assembly.GetManifestResourceStream("Countries/countries.json")!;
        return JsonSerializer.Deserialize(json, CountryJson.Default.CountryArray)!;
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    ReadCommentHandling = JsonCommentHandling.Skip,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Country[]))]
internal sealed partial class CountryJson : JsonSerializerContext;
