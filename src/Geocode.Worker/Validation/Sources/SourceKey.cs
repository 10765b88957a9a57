using System.Globalization;
using System.Text.Json;
using Geocode.Worker.Database;

namespace Geocode.Worker.Validation.Sources;

/// <summary>
/// The key of a source. Keys travel as text, those of several columns as a JSON array, and are cast back in SQL, so that
/// their order is always the database's own and the table's index serves every query. The row is called <c>t</c>.
/// </summary>
internal sealed class SourceKey(IReadOnlyList<Column> columns)
{
    public IReadOnlyList<Column> Columns => columns;

    /// <summary>The columns with commas between them.</summary>
    public string List => Each((column, _) => $"t.{column.Sql}");

    public string Text => TextOf("t");

    /// <summary>The type to cast to, or null if the column cannot be a key. It has no length, which would cut a value.</summary>
    public static string? CastType(Column column) => column.Type switch
    {
        "int2" or "int4" or "int8" => "int8",
        "text" or "varchar" => "text",
        "uuid" or "numeric" or "bpchar" => column.Type,

        // Off the search path, citext would sort by its own rules and compare by those of text.
        "citext" when column.TypeSql == "citext" => "citext",
        _ => null,
    };

    public string TextOf(string row) => columns is [var only]
        ? $"{row}.{only.Sql}::text"
        : $"jsonb_build_array({Each((column, _) => $"{row}.{column.Sql}{(column.IsText ? "::text" : "")}")})::text";

    public string Is(string text) => $"({List}) = ({Parts(text)})";

    /// <summary>The condition for the keys after one parameter, which is null at the start.</summary>
    public string After(string parameter) => $"({parameter}::text IS NULL OR ({List}) > ({Parts(parameter)}))";

    /// <summary>Either parameter may be null, for no bound.</summary>
    public string Between(string after, string last) =>
        $"{After(after)} AND ({last}::text IS NULL OR ({List}) <= ({Parts(last)}))";

    public string AnyOf(string array) => columns is [var only]
        ? $"{List} = ANY ({array}::text[]::{CastType(only)}[])"
        : $"({List}) IN (SELECT {Parts("given")} FROM unnest({array}::text[]) given)";

    /// <summary>False for a text that a cast would refuse: a mistake, or a key from when the source had another.</summary>
    public bool CanBe(string key) => columns is [var only]
        ? CanBe(only, key)
        : Split(key) is { } parts && parts.Count == columns.Count && columns.Zip(parts, CanBe).All(fits => fits);

    private static bool CanBe(Column column, string? part) => part is not null && CastType(column) switch
    {
        "int8" => long.TryParse(part, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
        "numeric" => double.TryParse(
            part, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _),
        "uuid" => part.Length == 36 && Guid.TryParseExact(part, "D", out _),
        _ => !part.Contains('\0', StringComparison.Ordinal),
    };

    private static List<string?>? Split(string key)
    {
        try
        {
            using var json = JsonDocument.Parse(key);
            return [.. json.RootElement.EnumerateArray().Select(
                part => part.ValueKind == JsonValueKind.Number ? part.GetRawText() : part.GetString())];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private string Parts(string text) => columns is [var only]
        ? $"{text}::text::{CastType(only)}"
        : Each((column, i) => $"({text}::text::jsonb ->> {i})::{CastType(column)}");

    private string Each(Func<Column, int, string> sql) => string.Join(", ", columns.Select(sql));
}
