using System.Net;
using System.Text.Json.Nodes;
using Geocode.Contracts;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Hosting;

public sealed class TelemetryTests
{
    private const string Trace = "0af7651916cd43dd8448eb211c80319c";
    private const string SendersSpan = "b7ad6b7169203331";

    [Fact]
    public async Task Metrics_count_what_was_answered_and_describe_the_index_in_any_locale()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var worker = sidecar.StartWorker([], "LC_ALL=tr_TR.UTF-8", "TZ=Pacific/Chatham");
        await worker.UntilReadyAsync();
        var atStart = await worker.MetricsAsync();
        Assert.Matches($"geocode_messages_total{{.*outcome=\"parked\",queue=\"{Resolve}\"}} 0", atStart);
        Assert.Matches("geocode_addresses_total{.*status=\"invalid\"} 0", atStart);
        Assert.Matches("geocode_index_rebuilds_total{.*outcome=\"failed\"} 0", atStart);

        var reply = await sidecar.Client.AskAsync(Resolve, One("1"));
        await sidecar.Client.AskAsync(Batch, new ResolveAddresses { Items = [new() { Address = Marienplatz }, new(), new()] });
        await sidecar.Client.AskAsync(Resolve, "broken");

        await worker.UntilAsync(async () => await worker.MetricAsync("geocode_message_duration_seconds_count") == 3);
        Assert.Contains("\"lat\":48.137", reply.Text);
        Assert.Equal(2, await worker.MetricAsync("geocode_addresses_total", "status=\"matched\""));
        Assert.Equal(2, await worker.MetricAsync("geocode_addresses_total", "status=\"invalid\""));
        Assert.Equal(1, await worker.MetricAsync("geocode_messages_total", $"queue=\"{Resolve}\"", "outcome=\"parked\""));
        Assert.Equal(
            await sidecar.Database.ScalarAsync<long>("SELECT count(*) FROM geocode.streets"),
            await worker.MetricAsync("geocode_index_streets"));
        Assert.Equal(1, await worker.MetricAsync("geocode_index_reference_version"));
        Assert.Equal(1, await worker.MetricAsync("geocode_ready"));
        Assert.InRange(await worker.MetricAsync("geocode_index_age_seconds"), 1e-6, 1000);
    }

    [Fact]
    public async Task The_senders_trace_goes_on_in_the_exported_span_the_answer_and_the_log()
    {
        var endpoint = $"http://127.0.0.1:{FreePort.Next()}/";
        using var collector = new HttpListener { Prefixes = { endpoint } };
        collector.Start();
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var worker = sidecar.StartWorker(
            [],
            $"OTEL_EXPORTER_OTLP_ENDPOINT={endpoint}",
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "OTEL_BSP_SCHEDULE_DELAY=50");
        await worker.UntilReadyAsync();
        var headers = new Dictionary<string, object?> { ["traceparent"] = $"00-{Trace}-{SendersSpan}-01" };

        var reply = await sidecar.Client.AskAsync(Resolve, """{"address":"Geheimweg"}""", new() { Headers = headers });

        var span = reply.Header("traceparent")!.Split('-');
        Assert.Equal(Trace, span[1]);
        Assert.NotEqual(SendersSpan, span[2]);
        var exported = await ExportWithAsync(collector, Trace).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.All([SendersSpan, span[2]], id => Assert.Contains(id, exported));
        Assert.Contains(Convert.ToHexStringLower("messaging.operation.name"u8), exported);

        var log = (await worker.Process.TerminateAsync()).Error;
        var parked = log.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!).Single(line => (int)line["EventId"]! == 210);
        Assert.Equal((Resolve, Trace), ((string?)parked["State"]!["Queue"], (string?)parked["Scopes"]![0]!["TraceId"]));
        string[] secrets = ["Geheimweg", PasswordOf(sidecar.Broker.Url), PasswordOf(sidecar.Database.Url)];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, log));
    }

    private static string PasswordOf(string url) => new UriBuilder(url).Password;

    /// <summary>The first export that holds an id, in hexadecimal. Protocol buffers carry ids as their plain bytes.</summary>
    private static async Task<string> ExportWithAsync(HttpListener collector, string id)
    {
        while (true)
        {
            var export = await collector.GetContextAsync();
            using var body = new MemoryStream();
            await export.Request.InputStream.CopyToAsync(body);
            export.Response.Close();
            if (Convert.ToHexStringLower(body.ToArray()) is var hex && hex.Contains(id))
            {
                return hex;
            }
        }
    }
}
