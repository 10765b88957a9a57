using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Reference.Layouts;

/// <summary>The publishers' layouts of <c>layouts.json</c>, and the words for columns of <c>words.json</c>.</summary>
internal static class LayoutList
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new PatternConverter() },
    };

    public static Layout[] All { get; } = Read<Layout[]>("layouts");

    public static ColumnWords Words { get; } = Read<ColumnWords>("words");

    /// <summary>The files that some layout reads beside the one that is named.</summary>
    public static IEnumerable<string> LookupTables => All.SelectMany(layout => layout.Lookups.Keys);

    public static Layout Of(string[] header) => All.FirstOrDefault(layout => layout.Fits(header), Layout.Unknown);

    /// <summary>The header that a file of a known layout has left out; null for any other file.</summary>
    public static string[]? MissingHeader(string head) => All.SelectMany(layout => layout.Headerless)
        .FirstOrDefault(known => Regex.IsMatch(head, known.Key)).Value?.Split(';');

    public static bool IsKnownHeader(string cell) =>
        Words.Names(cell) || All.Any(layout => layout.Marks.Any(mark => HeaderWords.Fold(mark) == HeaderWords.Fold(cell)));

    private static T Read<T>(string name)
    {
        using var stream = typeof(LayoutList).Assembly.GetManifestResourceStream($"Layouts.{name}")!;
        return JsonSerializer.Deserialize<T>(stream, Json)!;
    }

    private sealed class PatternConverter : JsonConverter<Regex>
    {
        public override Regex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetString()!, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

        public override void Write(Utf8JsonWriter writer, Regex value, JsonSerializerOptions options) =>
            throw new NotSupportedException("Layouts are only read.");
    }
}
