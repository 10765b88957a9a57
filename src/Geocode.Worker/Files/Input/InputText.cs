using System.Text;

namespace Geocode.Worker.Files.Input;

/// <summary>
/// The text of a file, in whatever encoding it was saved. An unmarked file stays undecided for as long as it is ASCII,
/// so the first accent may come in the millionth row of a pipe.
/// </summary>
internal sealed class InputText : TextReader
{
    private const int BlockBytes = 1 << 16;
    private const char Mark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    private readonly Stream _bytes;
    private readonly ReadOptions _options;
    private readonly byte[] _block = new byte[BlockBytes];

    // Room for a character whose first bytes ended the block before.
    private readonly char[] _chars = new char[BlockBytes + 4];
    private Encoding? _encoding;
    private Decoder? _decoder;
    private ReadOnlyMemory<char> _unread;
    private long _linesBefore;
    private bool _ended;

    public InputText(InputFile file, ReadOptions options)
    {
        Name = file.Name;
        _bytes = file.Content;
        _options = options;
        var marked = Encodings.FromMark(file.Content.Head);
        HasMark = marked is not null;
        _encoding = marked ?? options.Encoding ?? Encodings.UnmarkedUtf16(file.Content.Head);
        Fill();
        _unread = _unread.TrimStart(Mark);
        Head = _unread.ToString();
        HeadIsAll = _ended;
    }

    public string Name { get; }

    /// <summary>The start of the text, to detect its form by. Reading still begins at the first character.</summary>
    public string Head { get; }

    public bool HeadIsAll { get; }

    public bool HasMark { get; }

    /// <summary>Whether the text so far was taken for Windows-1252 because it is not UTF-8.</summary>
    public bool IsGuessed { get; private set; }

    /// <summary>The next stretch of text, valid until the next call; empty at the end.</summary>
    public ReadOnlySpan<char> Pending()
    {
        while (_unread.IsEmpty && !_ended)
        {
            Fill();
        }

        return _unread.Span;
    }

    public void Advance(int count) => _unread = _unread[count..];

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var pending = Pending();
        var count = Math.Min(pending.Length, buffer.Length);
        pending[..count].CopyTo(buffer);
        Advance(count);
        return count;
    }

    private static int CountLines(ReadOnlySpan<char> text) => Math.Max(text.Count('\n'), text.Count('\r'));

    private void Fill()
    {
        var block = _block.AsSpan(0, _bytes.ReadAtLeast(_block, BlockBytes, throwOnEndOfStream: false));
        _ended = block.Length < BlockBytes;
        if (_encoding is null && !Ascii.IsValid(block))
        {
            _encoding = Encodings.Guess(block, _ended);
            IsGuessed = _encoding == Encodings.Windows1252;
        }

        var text = _chars.AsMemory(0, Decode(block));
        if (IsGuessed && Encodings.FindMisreading(text.Span) is >= 0 and var at)
        {
            throw Unreadable(text.Span[..at], "is neither UTF-8 nor, by the look of it, Windows-1252");
        }

        // A line end that the block cuts in two is counted with its second half.
        _linesBefore += CountLines(text.Span.EndsWith('\r') && text.Span.Contains('\n') ? text.Span[..^1] : text.Span);
        _unread = _ended ? text.TrimEnd(DosEndOfFile) : text;
    }

    private int Decode(ReadOnlySpan<byte> block)
    {
        if (_encoding is null)
        {
            return Encoding.ASCII.GetChars(block, _chars);
        }

        try
        {
            _decoder ??= _encoding.GetDecoder();
            return _decoder.GetChars(block, _chars, flush: _ended);
        }
        catch (DecoderFallbackException error)
        {
            var before = block[..Math.Clamp(error.Index, 0, block.Length)];
            throw Unreadable(Encoding.Latin1.GetString(before), $"is not valid {_encoding.WebName.ToUpperInvariant()}");
        }
    }

    private UserErrorException Unreadable(ReadOnlySpan<char> before, string fault) => new(
        $"{Name}, line {_linesBefore + CountLines(before) + 1}: the text {fault}. " + (HasMark
            ? "Retype the damaged letters in that line."
            : _options.Remedy("Save the whole file as UTF-8", "--encoding with a name such as windows-1252 or cp850")));
}
