using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Workers;

namespace Geocode.Benchmarks.Lookups;

/// <summary>Saturates <c>geocode serve</c> with wrk on loopback, over twice as many connections as it takes requests.</summary>
internal static class HttpBenchmark
{
    private const int Connections = 128, Quarters = 4;

    // Sends the lines of a file in a circle: a path, and for a POST a tab and the body.
    private const string Script = """
        local requests, sent, threads = {}, 0, {}
        served, refused, failed = 0, 0, 0
        function setup(thread) threads[1] = thread end
        function init(args)
          for line in io.lines(args[1]) do
            local path, body = line:match("([^\t]*)\t?(.*)")
            requests[#requests + 1] = body == "" and wrk.format("GET", path) or wrk.format("POST", path, nil, body)
          end
        end
        function request() sent = sent % #requests + 1; return requests[sent] end
        function response(status)
          if status == 200 then served = served + 1 elseif status == 429 then refused = refused + 1 else failed = failed + 1 end
        end
        function done(summary, latency)
          local errors, thread = summary.errors, threads[1]
          local lost = errors.connect + errors.read + errors.write + errors.timeout
          print(thread:get("served"), thread:get("refused"), thread:get("failed") + lost, latency:percentile(99))
        end
        """;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var seconds = new Option<int>("--seconds") { Description = "How long a route is loaded.", DefaultValueFactory = _ => 60 };
        var command = new Command("http", "The HTTP routes under overload, beside one that does nothing.") { reference, seconds };
        command.SetAction((parsed, _) => RunAsync(parsed.GetRequiredValue(reference), parsed.GetValue(seconds)));
        return command;
    }

    private static async Task RunAsync(string reference, int seconds)
    {
        await DebianPackages.InstallAsync("wrk");
        var addresses = TypedAddress.Draw(ReferenceRows.Read(reference), 1000);
        await using var server = await ServeProcess.StartAsync("--reference", Path.GetFullPath(reference));
        (string Route, IEnumerable<string> Requests, int Seconds)[] loads =
        [
            ("/readyz", ["/readyz"], Math.Max(1, seconds / Quarters)),
            ("/api", addresses.SelectMany(typed => typed.Keystrokes).Select(SearchRequest), seconds),
            ("/v1/resolve", addresses.Select(ResolveRequest), seconds),
        ];

        var table = new Table("route", "200 a second", "429 a second", "other errors", "99th percentile", "MB in each quarter");
        foreach (var (route, requests, duration) in loads)
        {
            var (load, megabytes) = (LoadAsync(server, requests, duration), new List<long>());
            while (megabytes.Count < Quarters)
            {
                await Task.Delay(TimeSpan.FromSeconds((double)duration / Quarters));
                using var process = Process.GetProcessById(server.Process.Id);
                megabytes.Add(process.WorkingSet64 / 1_000_000);
            }

            var figures = await load;
            table.Add(
                route, $"{figures[0] / duration:N0}", $"{figures[1] / duration:N0}", $"{figures[2]}",
                $"{figures[3] / 1000:F0} ms", string.Join(", ", megabytes));
        }

        table.Print($"Answers to {Connections} connections, and the server's resident memory");
    }

    private static string SearchRequest(string text) => $"/api?q={Uri.EscapeDataString(text)}";

    private static string ResolveRequest(TypedAddress typed) =>
        $"/v1/resolve\t{JsonSerializer.Serialize(new { address = new { text = typed.Line } })}";

    private static async Task<double[]> LoadAsync(ServeProcess server, IEnumerable<string> requests, int seconds)
    {
        var folder = Directory.CreateTempSubdirectory("geocode-http-");
        try
        {
            var (script, lines) = (Path.Combine(folder.FullName, "load.lua"), Path.Combine(folder.FullName, "requests"));
            await File.WriteAllTextAsync(script, Script);
            await File.WriteAllLinesAsync(lines, requests);
            string[] flags = ["-t1", $"-c{Connections}", $"-d{seconds}", "--timeout=10", "-s", script];
            await using var wrk = ChildProcess.Start(new("wrk", [.. flags, $"{server.Http.BaseAddress}", lines]));
            var output = (await wrk.WaitAsync(TimeSpan.FromSeconds(seconds + 60))).EnsureSuccess().Output;
            var figures = output.TrimEnd().Split('\n')[^1].Split('\t');
            return [.. figures.Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
