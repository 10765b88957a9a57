using System.Text.Encodings.Web;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Geocode.Worker.Health;
using Geocode.Worker.Http.Photon;
using Geocode.Worker.Http.Serving;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Http;

/// <summary>Puts the HTTP routes together. They have a server of their own, so none can show on the port of the probes.</summary>
internal static class HttpServer
{
    public static WebApplication Build(
        WebApplicationBuilder builder, ListenUrls urls, HttpOptions options, CurrentIndex current, int defaultParallelism)
    {
        builder.Services
            .AddAdmission(options)
            .AddSingleton(_ => new IndexGate(current, options.Parallelism ?? defaultParallelism))
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
                json.SerializerOptions.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
            })
            .AddOpenApi(api => api.AddDocumentTransformer((document, _, _) =>
            {
                document.Info = new() { Title = "Geocode.Queue", Version = WorkerIdentity.ProgramVersion };
                return Task.CompletedTask;
            }));

        var app = builder.Build();
        var data = app.UseAdmission(urls, options);
        data.MapGroup("").WithTags("Photon").MapPhoton();
        data.MapGroup("").WithTags("Messages").MapMessages();
        app.MapOpenApi();
        app.MapEmbeddedPage("Search.");
        app.MapGet("/readyz", (IndexGate gate) => new { Status = "ready", gate.Index.ReferenceVersion }).ExcludeFromDescription();
        return app;
    }
}
