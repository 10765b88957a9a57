using System.Security.Cryptography;
using System.Text;
using Geocode.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Geocode.Worker.Review.Serving;

/// <summary>
/// Admits only those who know the link. The token is the start of every path and not a cookie, which a browser would also
/// hand to every other server on this machine, and would send on behalf of other sites.
/// </summary>
internal sealed class SecretLink
{
    private readonly string _path = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}";

    /// <summary>The link for one of the addresses that the server listens on.</summary>
    public string At(string url) => $"{url.TrimEnd('/')}{_path}/";

    /// <summary>Must come before routing, which sees the path without the token.</summary>
    public void Guard(WebApplication app) => app.Use((http, next) =>
    {
        var (request, headers) = (http.Request, http.Response.Headers);
        (headers.CacheControl, headers.XContentTypeOptions) = ("no-store", "nosniff");
        var path = request.Path.Value ?? "";
        if (path.Length < _path.Length || !IsToken(path[.._path.Length]) || path[_path.Length..] is not ("" or ['/', ..]))
        {
            return http.WriteProblemAsync(
                StatusCodes.Status403Forbidden, "Open the link that `geocode review` printed. Each start makes a new one.");
        }

        if (path.Length == _path.Length)
        {
            http.Response.Redirect($"{_path}/");
            return Task.CompletedTask;
        }

        (request.PathBase, request.Path) = (_path, new(path[_path.Length..]));
        return IsFromAnotherSite(request)
            ? http.WriteProblemAsync(StatusCodes.Status403Forbidden, "Only the review page itself may ask this.")
            : next(http);
    });

    /// <summary>The link itself may be followed from anywhere, such as a mail.</summary>
    private static bool IsFromAnotherSite(HttpRequest request) =>
        !(HttpMethods.IsGet(request.Method) && request.Path == "/")
        && (request.Headers["Sec-Fetch-Site"] is [var site, ..]
            ? site is not ("same-origin" or "none")
            : request.Headers.Origin is [var origin, ..]
                && !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase));

    private bool IsToken(string given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(_path));
}
