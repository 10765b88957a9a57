using System.Globalization;
using Geocode.Worker.Database;

namespace Geocode.Worker.Validation.Sources;

/// <summary>
/// The key column of a source. Keys travel as text and are cast back in SQL, so that their order is always the
/// database's own and the table's index serves every query.
/// </summary>
/// <param name="Sql">The column, quoted and qualified by the alias <c>t</c>.</param>
/// <param name="Type">The type to cast to. It has no length, which would cut a value short.</param>
internal sealed record SourceKey(string Sql, string Type)
{
    /// <summary>Returns null if the column's type cannot be a key.</summary>
    public static SourceKey? Of(Column column) => column.Type switch
    {
        "int2" or "int4" or "int8" => "int8",
        "text" or "varchar" => "text",
        "uuid" or "numeric" or "bpchar" => column.Type,

        // Off the search path, citext would sort by its own rules and compare by those of text.
        "citext" when column.TypeSql == "citext" => "citext",
        _ => null,
    } is { } type
        ? new($"t.{column.Sql}", type)
        : null;

    /// <summary>The condition for the keys after one parameter, which is null at the start.</summary>
    public string After(string parameter) => $"({parameter}::text IS NULL OR {Sql} > {parameter}::text::{Type})";

    public string InChunk(string after, string last) => $"{After(after)} AND {Sql} <= {last}::text::{Type}";

    public string AnyOf(string array) => $"{Sql} = ANY ({array}::text[]::{Type}[])";

    /// <summary>False for a stored key from a time when the source had a key of another type.</summary>
    public bool CanBe(string key) => Type switch
    {
        "int8" => long.TryParse(key, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
        "numeric" => double.TryParse(
            key, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _),
        "uuid" => Guid.TryParseExact(key, "D", out _),
        _ => true,
    };
}
