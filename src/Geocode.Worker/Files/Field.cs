using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Files;

/// <summary>A value that is looked for in a table.</summary>
/// <param name="Name">Its documented header, which is also its name in <c>--column</c>.</param>
/// <param name="Meanings">The lists of <see cref="HeaderWords"/> that name it too, the surest first.</param>
internal sealed record Field(string Name, params string[] Meanings)
{
    public bool IsOptional { get; init; }

    public bool IsNamedBy(string header) =>
        HeaderWords.Fold(header) == HeaderWords.Fold(Name) || Meanings.Any(meaning => HeaderWords.Means(header, meaning));
}
