using System.Text.Json;
using System.Text.Json.Serialization;
using Geocode.Worker.Database;
using Geocode.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Review.Serving;

/// <summary>Puts the review page, its routes and their guards together.</summary>
internal static class ReviewServer
{
    public static WebApplication Build(
        WebApplicationBuilder builder, ListenUrls urls, SecretLink link, ReviewRoutes routes, ReviewOptions options)
    {
        builder.Services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        builder.Services.ConfigureHttpJsonOptions(http =>
        {
            var json = http.SerializerOptions;
            (json.RespectNullableAnnotations, json.RespectRequiredConstructorParameters) = (true, true);
            json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));

            // A table may hold NaN for a coordinate.
            json.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        });

        var app = builder.Build();
        app.UseProblems();
        app.UseHostCheck(urls, [], "Open the link that `geocode review` printed.");
        link.Guard(app);
        app.Use(ExplainAsync);
        app.UseRouting();
        routes.Map(app);
        var policy = EmbeddedPage.StrictPolicy.Replace(
            "img-src", $"img-src {options.TileOrigin()}".TrimEnd(), StringComparison.Ordinal);
        app.MapEmbeddedPage("Review.", policy);
        app.MapGroup("/report").MapEmbeddedPage("Report.");
        return app;
    }

    /// <summary>The clerk is told what the command line would tell.</summary>
    private static async Task ExplainAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (UserErrorException error)
        {
            throw new BadHttpRequestException(error.Message);
        }
        catch (Exception error) when (DatabaseErrors.IsDatabaseError(error))
        {
            throw new BadHttpRequestException(DatabaseErrors.Explain(error), StatusCodes.Status503ServiceUnavailable);
        }
    }
}
