using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Folder;
using Geocode.Worker.Reference.Layouts;

namespace Geocode.Worker.Reference.Formats;

/// <summary>Opens reference data in any of the forms that users have it in.</summary>
internal static class ReferenceFiles
{
    /// <summary>The fields that <c>--column</c> can name.</summary>
    public static IReadOnlyList<string> Fields { get; } = [.. PartColumns.Fields, .. ReferenceFolder.Fields];

    public static IReferenceSource Open(
        string path, ReadOptions? options = null, IProgressDisplay? progress = null, CancellationToken cancellation = default) =>
        Open([path], new(options ?? ReadOptions.Detect, progress, cancellation));

    /// <summary>Files, folders and zip archives, as one reference.</summary>
    public static IReferenceSource Open(IReadOnlyList<string> paths, ReferenceReading reading)
    {
        if (paths.FirstOrDefault(path => path != InputFile.StandardInput && !Path.Exists(path)) is { } absent)
        {
            throw new UserErrorException($"The reference {absent} does not exist. Check the path.");
        }

        var name = paths is [var only] ? only : $"{paths[0]} with the other paths";
        if (paths is [var folder] && FilesOfFolder(folder) is { } own)
        {
            return OpenFolder(name, own, reading, owner: null);
        }

        var set = new FileSet(paths);
        try
        {
            var tables = set.Files.FindAll(ReferenceFolder.IsTownsOrStreets);
            if (tables.DistinctBy(table => table.Stem).Count() > 1)
            {
                return set.Files.Exists(file => file.Folder != tables[0].Folder && DerivedFiles.MayBeData(file))
                    || set.Files.Exists(file => file.IsNamed && !ReferenceFolder.IsTable(file))
                    ? throw new UserErrorException(
                        $"{tables[0].Name} belongs to a reference folder, whose ids are its own. Give it without other data.")
                    : OpenFolder(name, set.Files, reading, set);
            }

            using (set)
            {
                return new DerivedReference(DerivedFiles.Read(name, set.Files, reading), reading);
            }
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    /// <summary>Null if the path is no reference folder.</summary>
    public static List<FoundFile>? FilesOfFolder(string path) =>
        Directory.Exists(path) && ReferenceFolder.FilesIn(path) is var files && files.Exists(ReferenceFolder.IsTownsOrStreets)
            ? files
            : null;

    private static ReferenceFolder OpenFolder(string name, List<FoundFile> files, ReferenceReading reading, IDisposable? owner)
    {
        reading.RefuseOtherColumns(ReferenceFolder.Fields, "a reference folder");
        return new(name, files, reading, owner);
    }
}
