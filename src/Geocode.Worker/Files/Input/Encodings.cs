using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Geocode.Worker.Files.Input;

/// <summary>Tells encodings apart by what the bytes show.</summary>
internal static partial class Encodings
{
    static Encodings()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Windows1252 = Encoding.GetEncoding(1252);
    }

    public static Encoding StrictUtf8 { get; } = new UTF8Encoding(false, throwOnInvalidBytes: true);

    public static Encoding Windows1252 { get; }

    public static Encoding Named(string name)
    {
        try
        {
            var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            var encoding = ushort.TryParse(digits, out var page) && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.ToLowerInvariant() is "utf8" or "utf16" ? name.Insert(3, "-") : name);
            return Encoding.GetEncoding(
                encoding.CodePage, EncoderFallback.ReplacementFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UserErrorException(
                $"The encoding {name} is unknown. Use a name such as utf-8, windows-1250, cp850 or macintosh.", error);
        }
    }

    /// <summary>The encoding that a byte-order mark declares, if there is one.</summary>
    public static Encoding? FromMark(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => StrictUtf8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>UTF-16 without a mark shows by the zero in every other byte of its ASCII characters.</summary>
    public static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        var enough = Math.Max(2, head.Length / 8);
        return zeros[1] >= enough && zeros[1] > 8 * zeros[0] ? Encoding.Unicode
            : zeros[0] >= enough && zeros[0] > 8 * zeros[1] ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>Decides between UTF-8 and Windows-1252 on the first block that is not plain ASCII.</summary>
    public static Encoding Guess(ReadOnlySpan<byte> block, bool isLast)
    {
        var status = Utf8.ToUtf16(block, new char[block.Length], out _, out _, replaceInvalidSequences: false, isLast);

        // UTF-8 with some broken bytes is still UTF-8: its reader then names the broken line.
        return status != System.Buffers.OperationStatus.InvalidData || Utf8Letter().IsMatch(Encoding.Latin1.GetString(block))
            ? StrictUtf8
            : Windows1252;
    }

    /// <summary>Where text that was read as Windows-1252 shows that it is something else; -1 if nowhere.</summary>
    public static int FindMisreading(ReadOnlySpan<char> text)
    {
        foreach (var match in Misreading().EnumerateMatches(text))
        {
            return match.Index;
        }

        return -1;
    }

    [GeneratedRegex(@"\u00C3[\u0080-\u00BF]")]
    private static partial Regex Utf8Letter();

    // In turn: an unassigned byte; a Latin letter in UTF-8; a word of another alphabet; a symbol or a rare capital inside
    // a word, which is how the accented letters of DOS, Macintosh and Central European code pages come out.
    [GeneratedRegex("""
        [\u0080-\u009F]
        | Ã[\u00A0-\u00BFŸœ–„]
        | [À-ÿ]{5}
        | (?<=[A-Za-z]) [‚ƒ„†‡ˆ‰‹”˜›¡¢£¤¥¦§¨¬¯±³¶¸¹¼½¾¿÷] (?=[a-z])
        | (?<=[A-Za-z]) [ŠŒŽŸ] (?=[a-z])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Misreading();
}
