using System.IO.Compression;

namespace Geocode.Worker.Files;

/// <summary>
/// Unpacks gzip within <see cref="FileLimits.Expansion"/>. A file that is cut short is noticed only because
/// Directory.Build.props turns on the runtime's strict validation.
/// </summary>
internal sealed class GunzipStream(PeekedStream packed, string name) : ReadOnlyStream
{
    private readonly GZipStream _gzip = new(packed, CompressionMode.Decompress);
    private long _unpacked;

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
