using Geocode.Worker.Hosting;
using Geocode.Worker.Http.Serving;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Tests.Http;

/// <summary>Only the check of the settings is run here. Nothing listens.</summary>
public sealed class HttpOptionsTests
{
    [Theory]
    [InlineData("http://0.0.0.0:2322")]
    [InlineData("http://[::]:2322")]
    [InlineData("http://*:2322")]
    [InlineData("http://geocode:2322")]
    [InlineData("http://127.0.0.1:2322;http://+:2323")]
    public void An_address_beyond_loopback_needs_keys_or_the_word_that_it_is_open(string urls)
    {
        var refusal = Assert.Throws<UserErrorException>(() => new ServiceCollection().AddFeatures(Settings($"Urls={urls}")));

        Assert.Matches("Geocode:Http:ApiKeys.*Geocode:Http:Open", refusal.Message);
        Assert.Throws<UserErrorException>(() => HttpOptions.From(Settings("ApiKeys=")).CheckUrls(urls, "--urls"));
        Assert.All(
            ["ApiKeys=k", "ApiKeys:0=k", "Open=true"],
            setting => Assert.False(HttpOptions.From(Settings(setting)).CheckUrls(urls, "--urls").IsLoopback));
    }

    [Theory]
    [InlineData("http://127.0.0.1:2322")]
    [InlineData("http://localhost:2322/; http://[::1]:2323")]
    public void Loopback_needs_neither(string urls) => Assert.True(new HttpOptions().CheckUrls(urls, "--urls").IsLoopback);

    [Theory]
    [InlineData(";")]
    [InlineData("2322")]
    [InlineData("https://127.0.0.1:2322")]
    [InlineData("http://127.0.0.1:2322/geo")]
    [InlineData("http://127.0.0.1:port")]
    [InlineData("http://127.0.0.1:70000")]
    public void A_malformed_address_is_refused_even_where_all_are_allowed(string urls) => Assert.StartsWith(
        "--urls has", Assert.Throws<UserErrorException>(() => new HttpOptions { Open = true }.CheckUrls(urls, "--urls")).Message);

    [Theory]
    [InlineData("ApiKey=secret", "Geocode:Http:ApiKey is not a setting")]
    [InlineData("ApiKeys:0=", "Geocode:Http:ApiKeys has an empty entry")]
    [InlineData("Origins=shop.example", "Geocode:Http:Origins has")]
    [InlineData("MaxRequests=0", "Geocode:Http:MaxRequests")]
    public void A_wrong_setting_is_named(string setting, string words) =>
        Assert.StartsWith(words, Assert.Throws<UserErrorException>(() => HttpOptions.From(Settings(setting))).Message);

    private static IConfiguration Settings(string setting) =>
        new ConfigurationBuilder().AddCommandLine([$"--{HttpOptions.Section}:{setting}"]).Build();
}
