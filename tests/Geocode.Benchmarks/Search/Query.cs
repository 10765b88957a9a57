using Geocode.Contracts;
using Geocode.Worker.Evaluation;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Input;

namespace Geocode.Benchmarks.Search;

/// <summary>An address to time, and its right answer.</summary>
/// <param name="Address">The address.</param>
/// <param name="Group">The group that accuracy is reported by, such as <c>2 errors</c>.</param>
/// <param name="Expected">The right street ids; empty if the address does not exist, and null if nobody knows.</param>
internal sealed record Query(Address Address, string Group, long[]? Expected)
{
    public bool IsCorrectlySpelled => Group == QueryFiles.Group(errors: 0) && Expected is [_, ..];

    /// <summary>Reads an address file, with the labels of <c>geocode evaluate --save-queries</c> where it has them.</summary>
    public static Query[] Read(string path)
    {
        using var file = new AddressFile(InputFile.Open(path), ReadOptions.Detect, new() { HasHeader = true });
        string? Label(AddressRow row, string name) => row.Cells.ElementAtOrDefault(file.Table.Header.ToList().IndexOf(name));
        return
        [
            .. file.Table.Rows.Select(row =>
                new Query(file.Table.Address.Read(row.Cells), Label(row, "group") ?? "all", StreetIds(Label(row, "expected")))),
        ];
    }

    /// <summary>The queries of <c>geocode evaluate</c> with its default seed and count, in both forms.</summary>
    public static (Query[] Fields, Query[] Text) Generate(ReferenceRows rows)
    {
        var queries = QueryGenerator.Generate(new(rows.Towns, rows.Streets), seed: 1, count: 1000);
        Query[] In(Func<LabelledQuery, Address> form) =>
            [.. queries.Select(query => new Query(form(query), QueryFiles.Group(query.Errors), query.Expected))];
        return (In(query => query.AsFields()), In(query => query.AsText()));
    }

    private static long[]? StreetIds(string? label) => label switch
    {
        QueryFiles.NoStreet => [],
        ['-' or (>= '0' and <= '9'), ..] => Array.ConvertAll(label.Split('|'), long.Parse),
        _ => null,
    };
}
