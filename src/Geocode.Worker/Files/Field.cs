namespace Geocode.Worker.Files;

/// <summary>A value that is looked for in a table.</summary>
/// <param name="Name">Its documented header, which is also its name in <c>--column</c>.</param>
/// <param name="Meanings">The lists of header words that name it too, the surest first.</param>
internal sealed record Field(string Name, params string[] Meanings)
{
    public bool IsOptional { get; init; }
}
