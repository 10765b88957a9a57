using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Geocode.Worker.Web;

/// <summary>
/// A foreign page can point its own name at this machine, and a browser would then let it read the answers. Its requests
/// bear that name, so only numeric addresses and known names are served.
/// </summary>
internal static class HostCheck
{
    /// <param name="app">The server.</param>
    /// <param name="urls">The names in them are known, and so is <c>localhost</c>.</param>
    /// <param name="names">More known names; one may begin with <c>*.</c>, and <c>*</c> alone admits all.</param>
    /// <param name="advice">What to tell a caller who is refused.</param>
    public static void UseHostCheck(this WebApplication app, ListenUrls urls, IEnumerable<string> names, string advice)
    {
        List<StringSegment> known = ["localhost", .. urls.Hosts.Where(host => host != "*"), .. names];
        app.Use((http, next) => http.Request.Host is { HasValue: true } host
            && (IPAddress.TryParse(host.Host, out _) || HostString.MatchesAny(host.Value, known))
                ? next(http)
                : http.WriteProblemAsync(
                    StatusCodes.Status400BadRequest, $"The Host header is no name of this server. {advice}"));
    }
}
