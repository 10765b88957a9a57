using System.IO.Compression;

namespace Geocode.Worker.Files.Input;

/// <summary>The files behind paths of files, folders and zip archives, in a fixed order. Hidden ones are left out.</summary>
internal sealed class FileSet : IDisposable
{
    // Downloads come as a zip of zips at most, and an archive can be made to hold itself.
    private const int DeepestArchive = 2;

    private readonly List<IDisposable> _open = [];
    private readonly HashSet<string> _seen = [];

    public FileSet(IEnumerable<string> paths)
    {
        try
        {
            foreach (var path in paths)
            {
                AddPath(path);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public List<FoundFile> Files { get; } = [];

    public static bool IsHidden(string name) => name.Split('/', '\\').Any(part => part is ['.', not '.', ..] or "__MACOSX");

    public void Dispose() => _open.ForEach(open => open.Dispose());

    private static bool IsZip(InputFile file) => file.Content.Head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    private void AddPath(string path)
    {
        if (Directory.Exists(path))
        {
            AddFolder(path);
        }
        else if (_seen.Add(Path.GetFullPath(path)))
        {
            var file = InputFile.Open(path);
            _open.Add(file);
            if (IsZip(file))
            {
                AddArchive(file, depth: 1);
            }
            else if (file.Fraction is null)
            {
                Files.Add(new(file.Name, () => file, IsNamed: true));
            }
            else
            {
                file.Dispose();
                Files.Add(new(path, () => InputFile.Open(path), IsNamed: true));
            }
        }
    }

    private void AddFolder(string folder)
    {
        // A link may lead back to a folder that is being read.
        if (!_seen.Add(Directory.ResolveLinkTarget(folder, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(folder)))
        {
            return;
        }

        foreach (var path in Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal))
        {
            if (IsHidden(Path.GetFileName(path)))
            {
                continue;
            }

            if (Directory.Exists(path) || InputFile.Extension(path) == ".zip")
            {
                AddPath(path);
            }
            else if (_seen.Add(Path.GetFullPath(path)))
            {
                Files.Add(new(path, () => InputFile.Open(path), IsNamed: false));
            }
        }
    }

    private void AddArchive(InputFile file, int depth)
    {
        foreach (var entry in Entries(file).Where(entry => entry.Name is not "" && !IsHidden(entry.FullName)))
        {
            var name = $"{file.Name}/{string.Concat(entry.FullName.Select(c => c == '\\' ? '/' : char.IsControl(c) ? '?' : c))}";
            var found = new FoundFile(name, () => new(new ZipEntryStream(entry, name), name), IsNamed: false);
            if (found.Extension == ".zip" && depth < DeepestArchive)
            {
                var inner = found.Open();
                _open.Add(inner);
                AddArchive(inner, depth + 1);
            }
            else
            {
                Files.Add(found);
            }
        }
    }

    private List<ZipArchiveEntry> Entries(InputFile file)
    {
        var stream = file.Seekable();
        _open.Add(stream);
        try
        {
            var entries = new ZipArchive(stream).Entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal).ToList();
            FileLimits.CheckExpansion(file.Name, stream.Length, (long)entries.Sum(entry => Math.Abs((double)entry.Length)));
            return entries.Exists(entry => entry.FullName is "[Content_Types].xml" or "mimetype")
                ? throw new UserErrorException($"{file.Name} is a workbook or a document. Save it as CSV.")
                : entries;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IOException)
        {
            throw new UserErrorException($"{file.Name} is a damaged or incomplete zip archive. Download it again.", error);
        }
    }
}
