namespace Geocode.Worker.Files.Input;

/// <summary>A stream whose first bytes can be looked at before they are read, even when it is a pipe.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    private const int HeadBytes = 512;

    private readonly Stream _source;
    private readonly byte[] _head;

    public PeekedStream(Stream source)
    {
        _source = source;
        var head = new byte[HeadBytes];
        _head = head[..source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public ReadOnlySpan<byte> Head => _head;

    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (BytesRead < _head.Length)
        {
            count = Math.Min(buffer.Length, _head.Length - (int)BytesRead);
            _head.AsSpan((int)BytesRead, count).CopyTo(buffer);
        }
        else
        {
            count = _source.Read(buffer);
        }

        BytesRead += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _source.Dispose();
        base.Dispose(disposing);
    }
}
