using Geocode.Worker.Files;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Layouts;
using Geocode.Worker.Reference.Records;

namespace Geocode.Worker.Reference.Points;

/// <summary>Opens a CSV or JSON file of address points as rows, with the tables that its layout refers to.</summary>
internal static class PointFile
{
    /// <summary>The file stays the caller's to close.</summary>
    public static IRecords Open(InputText text, FoundFile file, IReadOnlyList<FoundFile> all, ReadOptions options)
    {
        var records = Open(text, options);
        var lookups = LayoutList.Of(records.Header).Lookups;
        if (lookups.Count == 0 || new PartColumns(file.Name, records.Header, options).HasStreet)
        {
            return records;
        }

        foreach (var (table, key) in lookups.Where(lookup => JoinedRecords.IndexOf(records, lookup.Value) >= 0))
        {
            using var beside = Beside(file, table, all).Open();
            using var lookup = Open(FileSignature.OpenText(beside, options), options with { Columns = [] });
            records = JoinedRecords.IndexOf(lookup, key) >= 0
                ? new JoinedRecords(records, lookup, key)
                : throw new UserErrorException($"{beside.Name} has no column {key}. Download it again.");
        }

        return records;
    }

    /// <summary>Whether a file has been read as the lookup table of another.</summary>
    public static bool IsLookup(FoundFile file, IEnumerable<Layout> layouts) =>
        layouts.SelectMany(layout => layout.Lookups.Keys).Contains(file.Stem, StringComparer.OrdinalIgnoreCase);

    private static IRecords Open(InputText text, ReadOptions options) => JsonFeatures.IsJson(text)
        ? new JsonFeatures(text, key => LayoutList.Words.Parts[Part.Street].Any(word => ColumnWords.Is(key, word)))
        : new CsvRecords(
            text,
            options,
            cell => LayoutList.IsKnownHeader(cell) || ColumnFinder.Recognizer([], options)(cell),
            LayoutList.MissingHeader(text.Head));

    private static FoundFile Beside(FoundFile file, string table, IReadOnlyList<FoundFile> all)
    {
        var path = Path.Combine(file.Folder, $"{table}.csv");
        return all.FirstOrDefault(other => other.Folder == file.Folder && other.Extension == ".csv"
                && other.Stem.Equals(table, StringComparison.OrdinalIgnoreCase))
            ?? (File.Exists(path)
                ? new(path, () => InputFile.Open(path), IsNamed: false)
                : throw new UserErrorException($"{file.Name} needs {table}.csv beside it. Name the whole download."));
    }
}
