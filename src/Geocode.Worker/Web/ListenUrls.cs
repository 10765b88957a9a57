using System.Net;
using Microsoft.AspNetCore.Http;

namespace Geocode.Worker.Web;

/// <summary>Where a web server listens.</summary>
/// <param name="Text">One or more URLs, separated by semicolons.</param>
/// <param name="Source">The flag or setting that named them.</param>
/// <param name="Hosts">The host of each.</param>
internal sealed record ListenUrls(string Text, string Source, IReadOnlyList<string> Hosts)
{
    /// <summary>Kestrel takes any name but <c>localhost</c> for all addresses of the machine.</summary>
    public bool IsLoopback => Hosts.All(host => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address)));

    /// <exception cref="UserErrorException">One of them is no plain <c>http://</c> address.</exception>
    public static ListenUrls Parse(string text, string source)
    {
        var urls = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new(string.Join(';', urls), source, [.. urls.DefaultIfEmpty("").Select(url => HostOf(url)
            ?? throw new UserErrorException($"{source} has \"{url}\". Give an address such as http://127.0.0.1:2322; "
                + "TLS and a path are the business of a proxy."))]);
    }

    private static string? HostOf(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            var isPlain = address is { PathBase: "", IsUnixPipe: false, IsNamedPipe: false, Port: >= 0 and <= ushort.MaxValue }
                && address.Scheme.Equals("http", StringComparison.OrdinalIgnoreCase);

            // A port that is no number is taken for a part of the host, and so for all addresses.
            return isPlain && (address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown)
                ? address.Host
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
