using System.Diagnostics.Metrics;
using System.Globalization;
using Geocode.Worker.Telemetry;
using Geocode.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Http.Serving;

/// <summary>What a request must pass: the Host check, CORS, the key, and the bound on requests in hand.</summary>
internal static class Admission
{
    private const string InHand = "in hand";

    public static IServiceCollection AddAdmission(this IServiceCollection services, HttpOptions options) => services
        .AddSingleton(options)
        .AddCors(cors => cors.AddDefaultPolicy(policy => policy
            .WithOrigins([.. options.Origins]).WithMethods("GET", "POST").AllowAnyHeader()
            .SetPreflightMaxAge(TimeSpan.FromHours(1))))
        .AddAuthenticationCore(schemes =>
        {
            schemes.AddScheme<ApiKeyHandler>(ApiKeyHandler.Scheme, displayName: null);
            schemes.DefaultScheme = ApiKeyHandler.Scheme;
        })
        .AddAuthorization()
        .AddRateLimiter(limits => limits
            .AddConcurrencyLimiter(InHand, limit => limit.PermitLimit = options.MaxRequests)
            .OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "1";
                return new(rejected.HttpContext.WriteProblemAsync(
                    StatusCodes.Status429TooManyRequests, "The server has too many requests in hand. Try again shortly."));
            });

    /// <summary>Returns the group of the routes with data. A request without a key takes no room from one with.</summary>
    public static RouteGroupBuilder UseAdmission(this WebApplication app, ListenUrls urls, HttpOptions options)
    {
        app.UseCounting();
        app.UseProblems();
        app.UseHostCheck(urls, options.Hosts, $"Its operator can add it to {HttpOptions.Section}:{nameof(HttpOptions.Hosts)}.");
        app.UseRouting().UseCors().UseAuthentication().UseAuthorization().UseRateLimiter();
        var data = app.MapGroup("").RequireRateLimiting(InHand).ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status429TooManyRequests).ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        return options.ApiKeys.Count > 0 ? data.RequireAuthorization().ProducesProblem(StatusCodes.Status401Unauthorized) : data;
    }

    private static void UseCounting(this WebApplication app)
    {
        var requests = app.Services.GetRequiredService<IMeterFactory>().Create(TelemetryRegistration.Name)
            .CreateCounter<long>("geocode.http.requests", "{request}", "Requests to the HTTP routes, by status code.")
            .StartAtZero("code", ["200", "400", "401", "429", "500", "503"]);
        app.Use(async (http, next) =>
        {
            await next(http);
            var code = http.Response.StatusCode.ToString(CultureInfo.InvariantCulture);
            requests.Add(1, new KeyValuePair<string, object?>("code", code));
        });
    }
}
