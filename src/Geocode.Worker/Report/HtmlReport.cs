using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Geocode.Worker.Report;

/// <summary>Writes the report as one page that loads nothing.</summary>
/// <remarks>
/// Customer text enters the page only as JSON, in which the serializer escapes every character that HTML cares about, and the
/// page's script shows it only as text nodes. Its content security policy allows that one script and nothing else.
/// </remarks>
internal static class HtmlReport
{
    public static async Task WriteAsync(ReportSnapshot snapshot, Stream output, CancellationToken cancellation)
    {
        var causes = await Cause.ReadAsync(snapshot);
        var data = new
        {
            snapshot.Source,
            snapshot.Runs,
            Causes = causes,
            Plot = await Plot.ReadAsync(snapshot),
            Rows = await ReviewRow.ReadAsync(snapshot, causes),
        };

        var style = Resource("report.css");
        var script = string.Concat(Resource("elements.js"), Resource("summary.js"), Resource("plot.js"), Resource("rows.js"));
        var policy = $"default-src 'none'; style-src {Hash(style)}; script-src {Hash(script)}";
        var page = Resource("report.html")
            .Replace("{{policy}}", policy, StringComparison.Ordinal)
            .Replace("{{style}}", style, StringComparison.Ordinal)
            .Replace("{{script}}", script, StringComparison.Ordinal)
            .Split("{{data}}");
        await output.WriteAsync(Encoding.UTF8.GetBytes(page[0]), cancellation);
        await JsonSerializer.SerializeAsync(output, data, JsonSerializerOptions.Web, cancellation);
        await output.WriteAsync(Encoding.UTF8.GetBytes(page[1]), cancellation);
    }

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    /// <summary>A file of the page, with its line ends as a browser hashes them.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream($"Report.{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
