using System.ComponentModel.DataAnnotations;
using Geocode.Worker.Configuration;
using Geocode.Worker.Web;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Http.Serving;

/// <summary>The settings under <c>Geocode:Http</c>.</summary>
internal sealed class HttpOptions
{
    public const string Section = "Geocode:Http", UrlsKey = $"{Section}:{nameof(Urls)}";

    /// <summary>Where the routes are served. Without it a worker serves none.</summary>
    public string? Urls { get; set; }

    /// <summary>If there are any, every request for data needs one.</summary>
    public IReadOnlyList<string> ApiKeys { get; private set; } = [];

    /// <summary>The pages that may call the routes from a browser.</summary>
    public IReadOnlyList<string> Origins { get; private set; } = [];

    /// <summary>The names by which the server is called, besides <c>localhost</c> and those in its URLs.</summary>
    public IReadOnlyList<string> Hosts { get; private set; } = [];

    /// <summary>It is meant to serve other machines without keys.</summary>
    public bool Open { get; set; }

    /// <summary>How many requests are in hand at once. One more gets a 429.</summary>
    [Range(1, 10_000)]
    public int MaxRequests { get; set; } = 64;

    /// <summary>How many of them are worked on at once. By default a worker keeps half its cores for the queues.</summary>
    [Range(1, 1000)]
    public int? Parallelism { get; set; }

    /// <exception cref="UserErrorException">A setting is unknown or wrong.</exception>
    public static HttpOptions From(IConfiguration settings)
    {
        var section = settings.GetSection(Section);
        var options = section.GetChecked<HttpOptions>();
        options.ApiKeys = ListIn(section, nameof(ApiKeys));
        options.Hosts = ListIn(section, nameof(Hosts));
        options.Origins = [.. ListIn(section, nameof(Origins)).Select(OriginOf)];
        return options;
    }

    /// <exception cref="UserErrorException">They are malformed, or would let other machines in by accident.</exception>
    public ListenUrls CheckUrls(string text, string source) =>
        ListenUrls.Parse(text, source) is var urls && (urls.IsLoopback || ApiKeys.Count > 0 || Open)
            ? urls
            : throw new UserErrorException($"Other machines could reach {urls.Text}, and no key is set. "
                + $"Set {Section}:{nameof(ApiKeys)}, or {Section}:{nameof(Open)}=true if anyone may ask.");

    /// <summary>A list may also be one value with commas, which is what a variable or a flag holds.</summary>
    private static string[] ListIn(IConfigurationSection section, string key)
    {
        var list = section.GetSection(key);
        string[] entries =
        [
            .. string.IsNullOrEmpty(list.Value) ? [] : list.Value.Split([',', ';'], StringSplitOptions.TrimEntries),
            .. list.GetChildren().Select(entry => entry.Value?.Trim() ?? ""),
        ];
        return entries.Contains("") ? throw new UserErrorException($"{list.Path} has an empty entry. Fill it in.") : entries;
    }

    private static string OriginOf(string text) => text == "*" ? text
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { IsFile: false, PathAndQuery: "/" }
            ? url.GetLeftPart(UriPartial.Authority)
        : throw new UserErrorException(
            $"{Section}:{nameof(Origins)} has \"{text}\". Give a scheme and a host, such as https://shop.example.com, or *.");
}
