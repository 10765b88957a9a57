namespace Geocode.Testing;

/// <summary>Gives tests the examples of the manual to run, so that it cannot fall behind the code.</summary>
public static class Manual
{
    public static string Sql(string page, string beginning) => Block(page, "sql", beginning);

    /// <summary>The block of code on a page of <c>docs/</c> that begins with the given words.</summary>
    public static string Block(string page, string language, string beginning) =>
        File.ReadAllText(Repository.PathOf($"docs/{page}")).Split($"```{language}\n")
            .Single(block => block.StartsWith(beginning, StringComparison.Ordinal)).Split("```")[0];
}
