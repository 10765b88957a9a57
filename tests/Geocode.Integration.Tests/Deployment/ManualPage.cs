using System.Text.RegularExpressions;
using Geocode.Testing;

namespace Geocode.Integration.Tests.Deployment;

/// <summary>A page of <c>docs/</c>, read so that its examples run as they are printed.</summary>
internal sealed class ManualPage(string name)
{
    public string Text { get; } = File.ReadAllText(Repository.PathOf($"docs/{name}")).ReplaceLineEndings("\n");

    /// <summary>The page's one block in that language, and the block after it, which shows what it prints.</summary>
    public (string Code, string Output) Example(string language)
    {
        var example = Assert.Single(Regex.Matches(Text, $"(?ms)^```{language}\n(.*?)^```\n\n```text\n(.*?)^```"));
        return (example.Groups[1].Value, example.Groups[2].Value);
    }
}
