using System.Text.RegularExpressions;
using Geocode.Testing;

namespace Geocode.Worker.Tests.Architecture;

public sealed partial class ManualLinkTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var links = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
            .SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, Link: link))).ToList();

        Assert.NotEmpty(links);
        Assert.Empty(links.Where(one => !Exists(one.Page, one.Link)).Select(one => $"{Path.GetFileName(one.Page)}: {one.Link}"));
    }

    private static bool Exists(string page, Match link)
    {
        var (path, anchor) = (link.Groups["path"].Value, link.Groups["anchor"].Value);
        var target = path == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, path);
        return Path.Exists(target) && (anchor == "" || File.ReadLines(target).Any(line => AnchorOf(line) == anchor));
    }

    private static string? AnchorOf(string line) =>
        line.StartsWith('#') ? Punctuation().Replace(line.TrimStart('#').Trim(), "").Replace(' ', '-').ToLowerInvariant() : null;

    [GeneratedRegex(@"\]\((?<path>[^):#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
