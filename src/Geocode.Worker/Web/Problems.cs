using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Web;

/// <summary>
/// Every error is a problem document of RFC 9457. A handler refuses by throwing a <see cref="BadHttpRequestException"/>.
/// </summary>
internal static partial class Problems
{
    /// <summary>The detail is also the <c>message</c>, where Photon's clients look for it.</summary>
    public static Task WriteProblemAsync(this HttpContext http, int status, string detail)
    {
        http.Response.StatusCode = status;
        var title = ReasonPhrases.GetReasonPhrase(status);
        var problem = new { Type = "about:blank", title, status, detail, Message = detail };
        return http.Response.WriteAsJsonAsync(problem, options: null, "application/problem+json");
    }

    public static void UseProblems(this WebApplication app)
    {
        var log = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Problems));
        app.Use(async (http, next) =>
        {
            try
            {
                await next(http);
                if (http.Response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
                {
                    await http.WriteProblemAsync(status, "No route has this path and method.");
                }
            }
            catch (BadHttpRequestException refusal) when (!http.Response.HasStarted)
            {
                await http.WriteProblemAsync(refusal.StatusCode, refusal.Message);
            }
            catch (Exception error) when (error is not (OperationCanceledException or IOException) && !http.Response.HasStarted)
            {
                LogUnforeseen(log, error.GetType().Name, error.StackTrace);
                await http.WriteProblemAsync(StatusCodes.Status500InternalServerError, "The request failed. The log says where.");
            }
        });
    }

    // Not the error's message, which may quote the request.
    [LoggerMessage(700, LogLevel.Error, "An HTTP request failed with {Error}: {StackTrace}")]
    private static partial void LogUnforeseen(ILogger log, string error, string? stackTrace);
}
