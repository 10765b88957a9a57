using System.IO.Compression;
using System.IO.Hashing;

namespace Geocode.Worker.Files.Input;

/// <summary>Unpacks one file of a zip archive and checks its checksum, which the runtime does not.</summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry, string name) : ReadOnlyStream
{
    private readonly Crc32 _checksum = new();
    private Stream? _content;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            _content ??= entry.IsEncrypted ? throw new UserErrorException($"{name} is encrypted. Unpack it.") : entry.Open();
            var count = _content.Read(buffer);
            _checksum.Append(buffer[..count]);
            return count > 0 || buffer.IsEmpty || _checksum.GetCurrentHashAsUInt32() == entry.Crc32
                ? count
                : throw new InvalidDataException();
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or ArgumentException or IOException)
        {
            throw new UserErrorException(
                $"{name} is damaged, or packed with a rare method. Download the archive again, or unpack it.", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _content?.Dispose();
        base.Dispose(disposing);
    }
}
