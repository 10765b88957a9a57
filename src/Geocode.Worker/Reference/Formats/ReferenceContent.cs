using System.IO.Hashing;
using System.Text;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Folder;
using Geocode.Worker.Reference.Layouts;

namespace Geocode.Worker.Reference.Formats;

/// <summary>Hashes the names and bytes of all files that reading some paths may open. Their times prove nothing.</summary>
internal sealed class ReferenceContent(CancellationToken cancellation)
{
    private readonly XxHash128 _hash = new();
    private readonly HashSet<string> _folders = [];
    private readonly byte[] _buffer = new byte[1 << 18];

    /// <summary>Null if one may be a pipe, which can be read once only, or cannot be read at all.</summary>
    public static string? Hash(IReadOnlyList<string> paths, CancellationToken cancellation)
    {
        try
        {
            var content = new ReferenceContent(cancellation);
            var isWhole = paths is [var only] && ReferenceFiles.FilesOfFolder(only) is { } files
                ? files.FindAll(ReferenceFolder.IsTable).TrueForAll(file => content.AddFile(file.Name))
                : paths.All(path => content.Add(path) && content.AddLookupsBeside(path));
            return isWhole ? $"{content._hash.GetCurrentHashAsUInt128():x}" : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private bool Add(string path) => !Directory.Exists(path) ? AddFile(path)
        : !_folders.Add(Directory.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path))
            || Directory.GetFileSystemEntries(path).Order(StringComparer.Ordinal)
                .All(entry => FileSet.IsHidden(Path.GetFileName(entry)) || Add(entry));

    private bool AddLookupsBeside(string path) => Directory.Exists(path) || InputFile.Extension(path) is ".pbf" or ".zip"
        || LayoutList.LookupTables.Select(table => Path.Combine(Path.GetDirectoryName(path) ?? "", $"{table}.csv"))
            .Where(File.Exists).All(AddFile);

    private bool AddFile(string path)
    {
        // A pipe has no length, and even opening it would take it from the reader.
        if (path == InputFile.StandardInput
            || (File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true) ?? new FileInfo(path))
                is not FileInfo { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        while (file.Read(_buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            _hash.Append(_buffer.AsSpan(0, count));
        }

        _hash.Append(Encoding.UTF8.GetBytes($"\0{file.Position} {path}\0"));
        return true;
    }
}
