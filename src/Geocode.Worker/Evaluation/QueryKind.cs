using System.Text.Json;

namespace Geocode.Worker.Evaluation;

/// <summary>The ways in which everyday addresses differ from the reference. docs/evaluation.md has an example of each.</summary>
internal enum QueryKind
{
    Plain,
    NewHouse,
    PostcodeOnly,
    WrongPostcode,
    Abbreviated,
    NoType,
    NoLink,
    NoGivenName,
    Typo,
    Unit,
    Firm,
    Region,
    Mixed,
    WrongRegion,
    MissingStreet,
    MissingTown,
}

internal static class QueryKinds
{
    /// <summary>The name in reports and files: <c>no-given-name</c>.</summary>
    public static string Label(this QueryKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());
}
