using System.IO.Hashing;

namespace Geocode.Worker.Reindexing.Caching;

/// <summary>A folder of images, each in a file named after its key and ended by a checksum. Processes may share it.</summary>
internal sealed class CacheFolder(string path)
{
    private const string Extension = ".geocode-index", Unfinished = ".part";
    private const int BufferBytes = 1 << 16;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>A file that has not grown for this long has lost its writer.</summary>
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromMinutes(10);

    public string Path => path;

    /// <summary>The files that were used longest ago go until the rest is within both bounds. The newest always stays.</summary>
    public (int Files, long Bytes) Bounds { get; init; } = (16, 1_000_000_000);

    /// <summary>Null if there is none for the key.</summary>
    /// <exception cref="InvalidDataException">There is one, and it cannot be trusted.</exception>
    public object? Read(UInt128 key)
    {
        if (!File.Exists(PathOf(key)))
        {
            return null;
        }

        using var file = new FileStream(
            PathOf(key), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, BufferBytes);
        using var reader = new ImageReader(file);

        // One that another user has put there could be read only by this right.
        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(file.SafeFileHandle) & UnixFileMode.OtherRead) != 0)
        {
            throw new InvalidDataException("It is open to other users.");
        }

        if (file.Length < sizeof(ulong) || Checksum(file, file.Length - sizeof(ulong), key) != reader.ReadUInt64())
        {
            throw new InvalidDataException("It is damaged.");
        }

        file.Position = 0;
        Try(() => File.SetLastWriteTimeUtc(PathOf(key), DateTime.UtcNow));
        return reader.ReadObject();
    }

    /// <summary>Readers see all of the file or none. It is not flushed: what a power cut leaves fails the checksum.</summary>
    public void Write(UInt128 key, object value)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = BufferBytes };
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
        }
        else
        {
            Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute);
            options.UnixCreateMode = OwnerOnly;
        }

        var unfinished = $"{PathOf(key)}.{Random.Shared.NextInt64():x}{Unfinished}";
        try
        {
            using (var file = new FileStream(unfinished, options))
            using (var writer = new ImageWriter(file))
            {
                writer.WriteObject(value);
                writer.Write(Checksum(file, file.Length, key));
            }

            File.Move(unfinished, PathOf(key), overwrite: true);
        }
        finally
        {
            // Also after a failure, which may be that of a full disk.
            Try(() => File.Delete(unfinished));
            Try(() => Prune(PathOf(key)));
        }
    }

    private static ulong Checksum(FileStream file, long length, UInt128 key)
    {
        var (hash, buffer) = (new XxHash3((long)key), new byte[4 * BufferBytes]);
        for (file.Position = 0; file.Position < length;)
        {
            var part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - file.Position));
            file.ReadExactly(part);
            hash.Append(part);
        }

        return hash.GetCurrentHashAsUInt64();
    }

    private static void Try(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The folder may be read-only, or another process was quicker.
        }
    }

    private string PathOf(UInt128 key) => System.IO.Path.GetFullPath(System.IO.Path.Combine(path, $"{key:x32}{Extension}"));

    private void Prune(string newest)
    {
        var folder = new DirectoryInfo(path);
        var (files, bytes) = (0, 0L);
        foreach (var file in folder.GetFiles($"*{Extension}").OrderByDescending(f => (f.FullName == newest, f.LastWriteTimeUtc)))
        {
            (files, bytes) = (files + 1, bytes + file.Length);
            if (file.FullName != newest && (files > Bounds.Files || bytes > Bounds.Bytes))
            {
                Try(file.Delete);
            }
        }

        foreach (var file in folder.GetFiles($"*{Extension}.*{Unfinished}"))
        {
            if (DateTime.UtcNow - file.LastWriteTimeUtc > AbandonedAfter)
            {
                Try(file.Delete);
            }
        }
    }
}
