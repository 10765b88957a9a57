using System.Text.RegularExpressions;
using Geocode.Contracts;
using Geocode.Integration.Tests.Messaging;
using Geocode.Testing.Workers;
using Geocode.Worker.Configuration;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Review.Serving;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Integration.Tests.Deployment;

/// <summary>Holds the settings and metrics in <c>docs/operations.md</c> to those that a worker has.</summary>
public sealed class OperationsPageTests
{
    private readonly ManualPage _page = new("operations.md");

    [Theory]
    [InlineData(WorkerOptions.Section, typeof(WorkerOptions))]
    [InlineData(ReindexOptions.Section, typeof(ReindexOptions))]
    [InlineData(ReviewOptions.Section, typeof(ReviewOptions))]
    [InlineData(SourceOptions.Section + ":NAME", typeof(SourceOptions))]
    public void It_lists_every_setting(string section, Type options)
    {
        var row = Assert.Single(_page.Text.Split('\n'), line => line.StartsWith($"| `{section}` |", StringComparison.Ordinal));
        var keys = options.GetProperties().Where(key => key.GetSetMethod() is not null).Select(key => $"`{key.Name}`");

        Assert.Equal(keys.Order(), row.Split('|')[2].Split(',', StringSplitOptions.TrimEntries).Order());
    }

    [Fact]
    public async Task It_names_the_metrics_that_a_worker_serves()
    {
        await using var sidecar = await Sidecar.StartAsync();
        var worker = sidecar.Worker;
        await sidecar.Client.AskAsync(Requests.Resolve, new ResolveAddress { Address = Requests.Marienplatz });
        await worker.UntilAsync(async () => await worker.MetricAsync("geocode_message_duration_seconds_count") > 0);

        Assert.Equal(
            Names(await worker.MetricsAsync(), @"(?m)(?<=^# TYPE )geocode_(?!validation)\w+"),
            Names(_page.Text[_page.Text.IndexOf("### Metrics", StringComparison.Ordinal)..], @"geocode_(?!validation)\w+"));
    }

    private static IEnumerable<string> Names(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(name => name.Value).Distinct().Order();
}
