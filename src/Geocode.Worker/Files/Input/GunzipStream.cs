using System.Buffers.Binary;
using System.IO.Compression;

namespace Geocode.Worker.Files.Input;

/// <summary>
/// Unpacks gzip within <see cref="FileLimits.Expansion"/>. A file that is cut short is noticed only because
/// Directory.Build.props turns on the runtime's strict validation.
/// </summary>
internal sealed class GunzipStream(PeekedStream packed, string name) : ReadOnlyStream
{
    private readonly GZipStream _gzip = new(packed, CompressionMode.Decompress);
    private long _unpacked;

    /// <summary>
    /// Refuses a file that expands too far before any work is spent on its first rows. The size in its last four bytes is only a
    /// hint, since a file that was cut short ends in anything; so a suspect is unpacked, up to the limit.
    /// </summary>
    public static void CheckAhead(Stream seekable, string name)
    {
        Span<byte> size = stackalloc byte[sizeof(uint)];
        var resume = seekable.Position;
        seekable.Position = Math.Max(0, seekable.Length - size.Length);
        seekable.ReadAtLeast(size, size.Length, throwOnEndOfStream: false);
        if (FileLimits.ExpandsTooFar(seekable.Length, BinaryPrimitives.ReadUInt32LittleEndian(size)))
        {
            // Not disposed, which would close the file.
            seekable.Position = 0;
            new GunzipStream(new(seekable), name).CopyTo(Null);
        }

        seekable.Position = resume;
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = _gzip.Read(buffer);
            _unpacked += count;
            FileLimits.CheckExpansion(name, packed.BytesRead, _unpacked);
            return count;
        }
        catch (InvalidDataException error)
        {
            throw new UserErrorException($"{name} is a damaged or incomplete gzip file. Copy or download it again.", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }
}
