using System.Text.Json;
using System.Text.Json.Serialization;

namespace Geocode.Engine.Languages;

/// <summary>What one language knows about addresses. docs/languages.md explains each list.</summary>
internal sealed class LanguageFile
{
    public string[] StreetTypes { get; set; } = [];
    public string[] Suffixes { get; set; } = [];
    public string[] Titles { get; set; } = [];
    public string[] Abbreviations { get; set; } = [];
    public string[][] Routes { get; set; } = [];

    public string[] Numerals { get; set; } = [];

    public string[] OrdinalEndings { get; set; } = [];

    public string[] Links { get; set; } = [];
    public string[] Contrasts { get; set; } = [];
    public string[] TownTitles { get; set; } = [];
    public string[] TownMarkers { get; set; } = [];
    public string[] AreaMarkers { get; set; } = [];

    public string[] Postcodes { get; set; } = [];

    public string[] Near { get; set; } = [];
    public string[] NumberMarkers { get; set; } = [];
    public string[] NumberSuffixes { get; set; } = [];
    public string[] NumberRanges { get; set; } = [];
    public string[] Blocks { get; set; } = [];

    public string[] Corners { get; set; } = [];

    public bool BareUnits { get; set; }

    public string[] Floors { get; set; } = [];

    public string[] Units { get; set; } = [];
    public string[] Clutter { get; set; } = [];
    public string[] Companies { get; set; } = [];
    public string[] CareOf { get; set; } = [];
    public string[] PostBoxes { get; set; } = [];
    public string[] Lockers { get; set; } = [];
    public string[] Placeholders { get; set; } = [];
    public Dictionary<string, string[]> Countries { get; set; } = [];
    public string[] Keyboard { get; set; } = [];
    public string[] Sounds { get; set; } = [];

    /// <exception cref="FormatException">The text is no language file.</exception>
    public static LanguageFile Parse(string json)
    {
        try
        {
            var file = JsonSerializer.Deserialize(json, LanguageJson.Default.LanguageFile)
                ?? throw new JsonException("It is null.");
            var lists = file.Groups().Concat(file.Phrases()).Select(list => list.Entries)
                .Concat([file.Suffixes, file.Keyboard, file.Sounds, file.Numerals, file.Postcodes])
                .Concat(file.Routes).Concat(file.Countries.Values);
            return lists.Any(list => list is null || list.Any(string.IsNullOrWhiteSpace))
                ? throw new JsonException("A list has an empty entry.")
                : file;
        }
        catch (JsonException error)
        {
            throw new FormatException($"Not a language file. {error.Message}", error);
        }
    }

    /// <summary>The lists that say what stands around an address. None of them changes how a name is read.</summary>
    public LanguageFile WithoutNames() => new()
    {
        AreaMarkers = AreaMarkers,
        Near = Near,
        NumberMarkers = NumberMarkers,
        NumberSuffixes = NumberSuffixes,
        Corners = Corners,
        OrdinalEndings = OrdinalEndings,
        Units = Units,
        Floors = Floors,
        Companies = Companies,
        CareOf = CareOf,
        PostBoxes = PostBoxes,
        Lockers = Lockers,
        Placeholders = Placeholders,
    };

    /// <summary>The lists whose entries are a word followed by its abbreviations.</summary>
    public (string[] Entries, WordKind Kind)[] Groups() =>
        [(StreetTypes, WordKind.StreetType), (Titles, WordKind.Title), (Abbreviations, WordKind.None)];

    /// <summary>The lists whose entries are a word, or several that act as one.</summary>
    public (string[] Entries, WordKind Kind)[] Phrases() =>
    [
        (Links, WordKind.Link), (TownTitles, WordKind.TownTitle), (TownMarkers, WordKind.TownMarker), (Near, WordKind.Near),
        (NumberMarkers, WordKind.NumberMarker), (NumberSuffixes, WordKind.NumberSuffix), (NumberRanges, WordKind.NumberRange),
        (Units, WordKind.Unit), (Clutter, WordKind.Clutter), (Companies, WordKind.Company), (CareOf, WordKind.CareOf),
        (PostBoxes, WordKind.PostBox), (Lockers, WordKind.Locker), (Placeholders, WordKind.Placeholder),
        (Contrasts, WordKind.Contrast), (AreaMarkers, WordKind.AreaMarker), (Floors, WordKind.Floor), (Blocks, WordKind.Block),
        (OrdinalEndings, WordKind.OrdinalEnding), (Corners, WordKind.Corner),
    ];
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    ReadCommentHandling = JsonCommentHandling.Skip,
    AllowTrailingCommas = true,
    RespectNullableAnnotations = true)]
[JsonSerializable(typeof(LanguageFile))]
internal sealed partial class LanguageJson : JsonSerializerContext;
