using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Geocode.Worker.Web;

/// <summary>Serves a page whose files are resources of the executable.</summary>
internal static class EmbeddedPage
{
    /// <summary>Nothing from elsewhere, no inline script or style, and no frame around it.</summary>
    public const string StrictPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>Serves each resource with the prefix under the rest of its name, and <c>index.html</c> as <c>/</c>.</summary>
    public static void MapEmbeddedPage(this IEndpointRouteBuilder routes, string prefix, string policy = StrictPolicy)
    {
        var assembly = typeof(EmbeddedPage).Assembly;
        var resources = assembly.GetManifestResourceNames();
        foreach (var resource in resources.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            using var stream = assembly.GetManifestResourceStream(resource)!;
            var (name, content) = (resource[prefix.Length..], new byte[stream.Length]);
            stream.ReadExactly(content);
            var type = Path.GetExtension(name) switch { ".html" => "text/html", ".css" => "text/css", _ => "text/javascript" };
            routes.MapGet(name == "index.html" ? "/" : $"/{name}", http =>
            {
                var headers = http.Response.Headers;
                (headers.ContentType, headers.ContentLength) = ($"{type}; charset=utf-8", content.Length);
                (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = (policy, "nosniff");
                (headers.CacheControl, headers["Referrer-Policy"]) = ("no-cache", "no-referrer");
                return http.Response.Body.WriteAsync(content).AsTask();
            });
        }
    }
}
