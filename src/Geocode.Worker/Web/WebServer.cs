using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Geocode.Worker.Web;

/// <summary>A web server whose requests hold addresses and keys. No setting can make it log them.</summary>
internal static class WebServer
{
    public static WebApplicationBuilder CreateBuilder(ListenUrls urls, ILoggerFactory logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(urls.Text).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.AddRoutingCore().AddSingleton<ILoggerFactory>(new WithoutRequestLogs(logs));
        return builder;
    }

    /// <exception cref="UserErrorException">The address is taken, or is not one of this machine.</exception>
    public static async Task ListenAsync(this WebApplication app, ListenUrls urls, CancellationToken cancellation = default)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw new UserErrorException(
                $"Cannot listen on {urls.Text}: {cause}. Name another address with {urls.Source}.", error);
        }
    }

    /// <summary>ASP.NET Core quotes the URL in its logs, and begins a span for a request only if it can log.</summary>
    private sealed class WithoutRequestLogs(ILoggerFactory logs) : ILoggerFactory
    {
        public ILogger CreateLogger(string categoryName) =>
            categoryName.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal)
                ? NullLogger.Instance
                : logs.CreateLogger(categoryName);

        public void AddProvider(ILoggerProvider provider) => logs.AddProvider(provider);

        // The factory is the caller's.
        public void Dispose()
        {
        }
    }
}
