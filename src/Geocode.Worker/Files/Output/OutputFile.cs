using System.IO.Compression;

namespace Geocode.Worker.Files.Output;

/// <summary>
/// A file that appears whole or not at all: it is written under another name and renamed by <see cref="Commit"/>.
/// Standard output, a pipe and a device cannot be replaced, and are written directly. A name in <c>.gz</c> is packed.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly Stream _target;
    private readonly (string Partial, string Final)? _rename;

    private OutputFile(Stream target, bool packed, (string, string)? rename = null)
    {
        _target = target;
        _rename = rename;
        Stream = packed ? new GZipStream(target, CompressionLevel.Optimal, leaveOpen: true) : target;
    }

    public Stream Stream { get; }

    /// <summary>Opens <paramref name="path"/>; null and <c>-</c> are standard output.</summary>
    public static OutputFile Create(string? path)
    {
        if (path is null or "-")
        {
            return new(Console.OpenStandardOutput(), packed: false);
        }

        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new UserErrorException($"Cannot write {path}. Name a file in a folder that exists.");
        }

        var packed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        if (!File.Exists(path))
        {
            return Beside(path, packed);
        }

        // Opening it now also reports a file that is locked or read-only before the work is done.
        var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var final = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        if (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(final))
        {
            return new(existing, packed);
        }

        existing.Dispose();
        return Beside(final, packed);
    }

    public void Commit()
    {
        if (Stream != _target)
        {
            Stream.Dispose();
        }

        if (_rename is var (partial, final))
        {
            ((FileStream)_target).Flush(flushToDisk: true);
            _target.Dispose();
            File.Move(partial, final, overwrite: true);
        }
    }

    /// <summary>Removes what has been written. Safe from any thread, so an interrupt need not wait for the writer.</summary>
    public void Abandon()
    {
        if (_rename is var (partial, _))
        {
            File.Delete(partial);
        }
    }

    public void Dispose()
    {
        _target.Dispose();
        Abandon();
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static OutputFile Beside(string path, bool packed)
    {
        var partial = Path.Join(Path.GetDirectoryName(Path.GetFullPath(path)), $".geocode-{Guid.NewGuid():N}.partial");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Delete };
        options.BufferSize = 0;
        if (!OperatingSystem.IsWindows() && File.Exists(path))
        {
            options.UnixCreateMode = File.GetUnixFileMode(path);
        }

        try
        {
            return new(new FileStream(partial, options), packed, (partial, path));
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UserErrorException($"Cannot write {path}. Name a file in a folder that you may write to.", error);
        }
    }
}
