using System.Text.RegularExpressions;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Reference.Layouts;

/// <summary>What a publisher's files need beyond the words that any file's header is read by.</summary>
internal sealed record Layout
{
    public static Layout Unknown { get; } = new() { Name = "", Marks = [] };

    public required string Name { get; init; }

    /// <summary>The columns that together tell it from all others.</summary>
    public required string[] Marks { get; init; }

    /// <summary>Its own columns for a part, in place of those that the words would find.</summary>
    public Dictionary<Part, string[]> Columns { get; init; } = [];

    /// <summary>Columns that look like a part of an address and add nothing.</summary>
    public string[] Unneeded { get; init; } = [];

    public string? Country { get; init; }

    /// <summary>The systems that its projected coordinates may be in. Their areas must not overlap.</summary>
    public string[] Crs { get; init; } = [];

    /// <summary>Headers for files that have none, each by a pattern of the first row.</summary>
    public Dictionary<string, string> Headerless { get; init; } = [];

    /// <summary>The files beside it that explain its codes, each with the column that holds the code.</summary>
    public Dictionary<string, string> Lookups { get; init; } = [];

    /// <summary>By column, the value that marks an address that no longer exists.</summary>
    public Dictionary<string, string> Retired { get; init; } = [];

    /// <summary>By part, a pattern of what is cut out of its cells.</summary>
    public Dictionary<Part, Regex> Cut { get; init; } = [];

    /// <summary>What stands between a number and an addition in digits.</summary>
    public string AdditionMark { get; init; } = "/";

    public string Credit { get; init; } = "Address data keeps the licence of its source, and many sources ask for credit.";

    public bool Fits(IEnumerable<string> header) => !Marks.Select(HeaderWords.Fold).Except(header.Select(HeaderWords.Fold)).Any();
}
