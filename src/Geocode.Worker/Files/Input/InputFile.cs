namespace Geocode.Worker.Files.Input;

/// <summary>The bytes of a user's file or of standard input, unpacked if they are gzip, whatever the file is called.</summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private readonly Stream _source;
    private readonly PeekedStream _raw;
    private readonly long _length;

    /// <summary>Takes over <paramref name="source"/>. Messages call it <paramref name="name"/>.</summary>
    public InputFile(Stream source, string name)
    {
        Name = name;
        _source = source;
        _length = source.CanSeek ? source.Length : 0;
        try
        {
            _raw = new PeekedStream(source);
            Content = _raw.Head is [0x1F, 0x8B, ..] ? new PeekedStream(new GunzipStream(_raw, name)) : _raw;
            if (Content != _raw && source.CanSeek)
            {
                GunzipStream.CheckAhead(source, name);
            }
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public string Name { get; }

    public PeekedStream Content { get; }

    /// <summary>The share of the file that has been read; null for a pipe.</summary>
    public double? Fraction => _length > 0 ? (double)_raw.BytesRead / _length : null;

    /// <summary>The extension in lower case, under a final <c>.gz</c>: <c>.csv</c> for <c>A.CSV.gz</c>.</summary>
    public static string Extension(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();

    public static InputFile Open(string path)
    {
        if (path == StandardInput)
        {
            return new(Console.OpenStandardInput(), "standard input");
        }

        if (!File.Exists(path))
        {
            throw new UserErrorException(Directory.Exists(path)
                ? $"{path} is a folder. Name a file."
                : $"The file {path} does not exist. Check the path.");
        }

        // A spreadsheet program keeps the file open for writing while it shows it.
        return new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete), path);
    }

    /// <summary>The content for a format that is not read from start to end. A pipe or gzip is copied to disk for it.</summary>
    public Stream Seekable()
    {
        var stream = _source.CanSeek && Content == _raw ? _source : TemporaryFile.Create();
        if (stream != _source)
        {
            Content.CopyTo(stream);
        }

        stream.Position = 0;
        return stream;
    }

    public void Dispose() => Content.Dispose();
}
