using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Reference.Layouts;

/// <summary>What the columns of address points are called.</summary>
/// <param name="Parts">Each part's words, the surest first. <c>@town</c> is a list of <see cref="HeaderWords"/>.</param>
/// <param name="Prefixes">Words for what precedes the number or the street's name, whichever column comes next.</param>
/// <param name="Suffixes">Words for what follows one of the two, whichever column came last.</param>
/// <param name="Hints">Letters in a header that suggest a part of an address.</param>
/// <param name="Codes">Endings of a header that show a code or a remark instead.</param>
internal sealed record ColumnWords(
    Dictionary<Part, string[]> Parts, string[] Prefixes, string[] Suffixes, string[] Hints, string[] Codes)
{
    private readonly ILookup<string, string> _words = Parts.Values.SelectMany(words => words)
        .ToLookup(word => word is ['@', ..] ? "@" : HeaderWords.Fold(word));

    public static bool Is(string header, string word) =>
        word is ['@', .. var meaning] ? HeaderWords.Means(header, meaning) : HeaderWords.Fold(header) == HeaderWords.Fold(word);

    public bool Names(string header) => _words.Contains(HeaderWords.Fold(header)) || _words["@"].Any(word => Is(header, word));

    public bool LooksLikePart(string header) => HeaderWords.Fold(header) is var folded
        && (Parts.Any(part => part.Key is < Part.Lat and not Part.Line && part.Value.Any(word => Is(header, word)))
            || ((Hints.Any(folded.Contains) || HeaderPart.Of(header) is { IsSure: true, Meaning: not ("text" or "address") })
                && !Codes.Any(folded.EndsWith)));
}
