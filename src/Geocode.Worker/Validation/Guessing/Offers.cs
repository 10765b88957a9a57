using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Validation.Guessing;

/// <summary>Lays a table out as if it were a file, with lookups and JSON members as further columns.</summary>
internal static partial class Offers
{
    private const int LongestLookup = 2;

    public static async Task<List<Offer>> ListAsync(TableCatalog catalog, Relation table)
    {
        var own = new List<Offer>();
        foreach (var column in table.Columns.Values)
        {
            var sql = $"t.{catalog.Name(column.Name)}";
            if (column.Type is "json" or "jsonb")
            {
                own.AddRange((await catalog.MembersAsync(table, column)).Select(path => Member(column, sql, path)));
            }
            else if (SourceCheck.HoldsWords(column) && (column.Category != 'N' || !IdSuffix().IsMatch(column.Name)))
            {
                own.Add(new(column.Name, sql, column) { IsColumn = true });
            }
        }

        // What the row holds itself goes before a lookup of the same part, as Odoo's city does before its city_id.
        var lookups = await LookupsAsync(catalog, table, "t", null, LongestLookup);
        own.RemoveAll(offer => offer.Column.Category == 'N' && lookups.Exists(lookup => lookup.Column == offer.Column));
        var distinct = lookups.Where(lookup => !own.Exists(offer => PartOf(offer) == PartOf(lookup)))
            .OrderBy(lookup => lookup.Reads.Count).DistinctBy(PartOf);
        return [.. own.Concat(distinct)];
    }

    private static (string?, string?) PartOf(Offer offer) =>
        HeaderPart.Of(offer.Header) is { } part ? (part.Meaning, part.Set) : default;

    private static Offer Member(Column column, string sql, string[] path) => new(
        string.Join(' ', [column.Name, .. path]),
        $"{string.Join(" -> ", [sql, .. path[..^1].Select(TableCatalog.Literal)])} ->> {TableCatalog.Literal(path[^1])}",
        column);

    /// <summary>Follows the foreign keys named like a part of an address, and theirs: from a city to its country.</summary>
    private static async Task<List<Offer>> LookupsAsync(TableCatalog catalog, Relation table, string row, string? set, int steps)
    {
        var offers = new List<Offer>();
        foreach (var (name, otherName, key) in await catalog.ForeignKeysAsync(table))
        {
            var header = $"{set} {IdSuffix().Replace(name, "")}".Trim();
            if (HeaderPart.Of(header) is not { IsLast: true, Meaning: not ("address" or "text" or "bare_number") } part
                || await catalog.FindAsync(otherName) is not { } other)
            {
                continue;
            }

            var alias = $"t{LongestLookup - steps + 1}";
            var found = steps > 1 ? await LookupsAsync(catalog, other, alias, part.Set, steps - 1) : [];
            if (ValueOf(other, part.Meaning) is { } value)
            {
                found.Insert(0, new(header, $"{alias}.{catalog.Name(value.Name)}", value));
            }

            var from = $"FROM {catalog.Name(other)} {alias} WHERE {alias}.{catalog.Name(key)} = {row}.{catalog.Name(name)}";
            offers.AddRange(found.Select(inner => new Offer(inner.Header, $"(SELECT {inner.Sql} {from})", table.Columns[name])
            {
                Reads = [(other, other.Columns[key]), (other, inner.Column), .. inner.Reads],
            }));
        }

        return offers;
    }

    /// <summary>The column of a lookup table that says what its row is. A country's code is surer than its name.</summary>
    private static Column? ValueOf(Relation table, string meaning)
    {
        var texts = table.Columns.Values.Where(column => column.IsText).ToList();
        var code = texts.Find(column => CodeName().IsMatch(HeaderWords.Fold(column.Name)));
        var name = texts.Find(column => HeaderPart.Of(column.Name)?.Meaning == meaning)
            ?? texts.Find(column => HeaderWords.Means(column.Name, "name"));
        return meaning is "country" or "postcode" ? code ?? name : name ?? code;
    }

    [GeneratedRegex("(_id|_ID|_fk|(?<=[a-z])I[dD])$")]
    private static partial Regex IdSuffix();

    [GeneratedRegex("^(country)?(code|iso(code)?|(iso)?alpha)[23]?$")]
    private static partial Regex CodeName();
}
